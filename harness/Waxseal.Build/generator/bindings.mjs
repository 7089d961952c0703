// Runs Nethereum's generator on one contract. It is given a stand-in for every name, such as Wx7x, so that nothing a
// contract is called can confuse it; the real names and the documentation are put in afterwards.
import { docLine, literal } from "./csharp.mjs";
import { cased } from "./model.mjs";
import { contractDocs } from "./natspec.mjs";
import { propertyOf } from "./properties.mjs";

/** @typedef {import("./model.mjs").Field} Field */
/** @typedef {import("./model.mjs").Member} Member */
/** @typedef {import("./natspec.mjs").Docs} Docs */

/**
 * @typedef {object} Meaning What a stand-in stands for.
 * @property {string} name In C#.
 * @property {string} [text] In a string.
 * @property {Docs} [docs]
 * @property {Member} [member]
 * @property {Field} [field]
 */

const STAND_IN = /"Wx(\d+)x"|\b([Ww])x(\d+)x(\w*)/g;

/**
 * @param {import("./render.mjs").Unit} unit
 * @returns {Map<string, string>} The inside of each file's namespace, by its path in the contract's folder.
 */
export function bindingsOf(unit) {
  const { nethereum, contract, model, className } = unit;
  /** @type {Meaning[]} */
  const meanings = [];
  const standIn = (/** @type {Meaning} */ meaning) => `Wx${meanings.push(meaning) - 1}x`;
  const structs = new Map(model.structs.map((struct) => [struct, standIn(struct)]));

  /** @type {(field: Field) => object} */
  const parameterOf = (field) => ({
    name: standIn({ name: field.property, field }),
    type: field.encodedType,
    indexed: field.abi.indexed,
    internalType: field.struct && `struct ${structs.get(field.struct)}`,
    components: field.struct?.fields.map(parameterOf),
  });
  const abi = model.members.map((member) => ({
    type: member.abi.type,
    name: standIn({ name: member.stem, text: member.abi.name, docs: member.docs, member }),
    constant: member.abi.isView,
    inputs: member.inputs.map(parameterOf),
    // Nethereum drops a view that returns nothing. It is lent a result, which withoutResult takes back.
    outputs: isCheck(member) ? [{ name: "", type: "bool" }] : member.outputs.map(parameterOf),
  }));
  const self = standIn({ name: className, text: contract.bytecode, docs: contractDocs(contract) });

  const files = nethereum.generate(abi, self, self).map(({ name, text }) => {
    let body = text.slice(text.indexOf("\n{\n") + 3, text.lastIndexOf("}"));
    model.members.forEach((member, index) => {
      if (isCheck(member)) body = withoutResult(body, abi[index].name);
      if (member.abi.anonymous) body = body.replace(`[Event("${abi[index].name}"`, "$&, true");
    });
    body = contract.bytecode === "0x" ? withoutDeployment(body) : unit.links.length > 0 ? linking(body) : body;
    const isService = name === `${self}Service.cs`;
    const path = (isService ? "" : "ContractDefinition/") + fill(name, false);
    return /** @type {[string, string]} */ ([path, finish(body, isService)]);
  });
  return new Map(files);

  /**
   * @param {string} body
   * @param {boolean} isService
   */
  function finish(body, isService) {
    const lines = body.split("\n").map((line) => line.trimEnd());
    return lines
      .flatMap((line, index) => {
        if (/^\s+public virtual /.test(line)) return [];
        const parameter = /^\s+\[Parameter\("[^"]+", "Wx(\d+)x", (\d+)(, \w+ )?\)\]$/.exec(line);
        const added = parameter
          ? propertyOf(unit, /** @type {Field} */ (meanings[+parameter[1]].field), +parameter[2], !!parameter[3])
          : [...docsOf(line), fill(line.trim(), isService)];
        if (line === "") return lines[index - 1] ? [""] : [];
        return added.map((each) => line.slice(0, line.search(/\S/)) + each);
      })
      .join("\n")
      .replaceAll("Nethereum.Web3.IWeb3 web3", "IWeb3 web3");
  }

  /**
   * @param {string} line
   * @returns {string[]} The documentation of the class or method that it declares.
   */
  function docsOf(line) {
    const type = /public partial class Wx(\d+)x(\w*)/.exec(line);
    const method = /public Task.* Wx(\d+)x(Query|Request)\w*Async\((.*)\)/.exec(line);
    const index = (type ?? method)?.[1];
    if (index === undefined) return [];
    const constructor = type?.[2] === "Deployment" && model.members.find(({ abi }) => abi.type === "constructor");
    const { docs, member } = constructor ? { docs: constructor.docs, member: constructor } : meanings[+index];
    const lines = [...docLine("summary", docs?.summary), ...docLine("remarks", docs?.remarks)];
    if (!method || !member) return lines;
    if (!method[3].includes("Function ")) {
      lines.push(
        ...member.inputs.flatMap((each) => docLine(`param name="${each.variable.replace("@", "")}"`, each.doc)),
      );
    }
    const hasOneResult = method[2] === "Query" && member.outputs.length === 1;
    return hasOneResult ? [...lines, ...docLine("returns", member.outputs[0].doc)] : lines;
  }

  /**
   * @param {string} code
   * @param {boolean} isService There a struct's name alone could mean a namespace, or a type of Nethereum's.
   */
  function fill(code, isService) {
    return code.replace(STAND_IN, (_, quoted, initial, index, suffix) => {
      const { name, text = "", member, field } = meanings[quoted ?? index];
      if (quoted) return literal(text);
      if (field) return initial === "W" ? name : field.variable;
      if (initial === "w") return cased(nethereum, name, "camelCase") + suffix;
      if (suffix.endsWith("Async")) return member?.method + suffix;
      return (isService && suffix !== "Service" ? "ContractDefinition." : "") + name + suffix;
    });
  }
}

/** @param {Member} member */
function isCheck({ abi }) {
  return abi.isView && abi.outputs.length === 0;
}

/**
 * @param {string} code
 * @param {string} name
 */
function withoutResult(code, name) {
  return code
    .replaceAll(`Task<bool> ${name}Query`, `Task ${name}Query`)
    .replaceAll(`QueryAsync<${name}Function, bool>`, `QueryRawAsync<${name}Function>`)
    .replace(`[Function("${name}", "bool")]`, `[Function("${name}")]`)
    .replace(new RegExp(` {4}public partial class ${name}OutputDTO [^]*?\\n {4}}`), "");
}

/**
 * Deploying an interface would make an account without code, and look as if it had worked.
 * @param {string} code
 */
function withoutDeployment(code) {
  return code
    .replace(/ {4}public (partial )?class \w+Deployment(Base)? [^]*?\n {4}}/g, "")
    .replace(/ {8}public static .* DeployContract[^]*?\n {8}}/g, "");
}

/**
 * Sends each deployment through WithLibrariesAsync, which additions.mjs writes.
 * @param {string} code
 */
function linking(code) {
  return code.replace(
    /return (web3\.Eth\.GetContractDeploymentHandler<\w+>\(\)\.\w+\((\w+)(, cancellationTokenSource)?\));/g,
    (_, send, message, cancellation = ", null") =>
      `return WithLibrariesAsync(web3, ${message}${cancellation}, () => ${send});`,
  );
}
