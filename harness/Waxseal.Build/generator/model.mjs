// Decides every C# name for one contract. Each is the one that Nethereum would choose, unless that is taken.
import { canonicalType, elementOf, flatten } from "./abi.mjs";
import { Scope, escapeKeyword, identifier } from "./csharp.mjs";
import { itemDocs, nodeDocs, textFor } from "./natspec.mjs";

/** @typedef {import("./abi.mjs").AbiItem} AbiItem */
/** @typedef {import("./abi.mjs").AbiParameter} AbiParameter */
/** @typedef {import("./natspec.mjs").Docs} Docs */

/**
 * @typedef {object} Field A parameter, a result or a struct's member.
 * @property {AbiParameter} abi
 * @property {string} property
 * @property {string} variable
 * @property {string} encodedType The ABI type that its C# type follows.
 * @property {boolean} isHashed Whether a log holds only its hash.
 * @property {string} [doc]
 * @property {Struct} [struct]
 * @property {Enum} [enum]
 * @property {string} [companion] A second property: the enum, or a nested array as the encoder takes it.
 */

/** @typedef {{ name: string, fields: Field[], docs: Docs, list?: string }} Struct */
/** @typedef {{ name: string, members: string[], docs: Docs }} Enum */
/** @typedef {{ abi: AbiItem, stem: string, method: string, inputs: Field[], outputs: Field[], docs: Docs }} Member */
/** @typedef {{ members: Member[], structs: Struct[], enums: Enum[] }} Model */

const SUFFIXES = { function: ["Function", "OutputDTO"], event: ["EventDTO"], error: ["Error"], constructor: [] };

/** Types that the generated code uses, and Task, which would be ambiguous in every program that awaits a call. */
const RESERVED_TYPES = `BigInteger Task FunctionMessage ContractDeploymentMessage IEventDTO IErrorDTO IFunctionOutputDTO
  ParameterAttribute FunctionAttribute EventAttribute ErrorAttribute FunctionOutputAttribute SpelledParameter
  SpelledParameterAttribute`.split(/\s+/);

/**
 * @param {import("./nethereum.mjs").Nethereum} nethereum
 * @param {string} name
 * @param {"pascalCase" | "camelCase"} [style]
 */
export function cased(nethereum, name, style = "pascalCase") {
  const safe = identifier(name);
  return /^_*$/.test(safe) ? safe : identifier(nethereum[style](safe));
}

/**
 * @param {import("./nethereum.mjs").Nethereum} nethereum
 * @param {import("./contract.mjs").Contract} contract
 * @param {AbiItem[]} items
 * @param {string} className
 * @param {string[]} deploymentMembers What the deployment message has besides the constructor's parameters.
 * @returns {Model}
 */
export function modelOf(nethereum, contract, items, className, deploymentMembers) {
  const pascal = (/** @type {string} */ name) => cased(nethereum, name);
  const stems = stemsOf(items, pascal);
  const own = ["Service", "Definition", "Deployment", "DeploymentBase"].map((suffix) => className + suffix);
  const messages = [...stems].flatMap(([{ type }, { stem }]) =>
    SUFFIXES[type].flatMap((suffix) => [stem + suffix, `${stem}${suffix}Base`]),
  );
  const types = new Scope([...RESERVED_TYPES, ...own, ...messages], { ignoreCase: true });
  const parameters = flatten(items.flatMap((item) => [...item.inputs, ...item.outputs]));
  const declarations = (contract.asts ?? [])
    .flatMap((ast) => ast.nodes.flatMap((/** @type {any} */ node) => [node, ...(node.nodes ?? [])]))
    .filter((node) => /^(Enum|Struct)Definition$/.test(node.nodeType));

  /** @type {Map<string, Struct>} */
  const structs = new Map();
  const tuples = [...new Map(parameters.filter((each) => each.components).map((each) => [shapeOf(each), each]))];
  for (const [shape, tuple] of tuples) {
    const [short, qualified] = namesOf(tuple).map(pascal);
    const isShared = tuples.some(([other, each]) => other !== shape && pascal(namesOf(each)[0]) === short);
    const name = types.claim(isShared ? [qualified] : [short, `${short}Struct`], ["", "Base"]);
    structs.set(shape, { name, fields: [], docs: nodeDocs(declarationOf(tuple)) });
  }

  /** @type {Map<string, Enum>} */
  const enums = new Map();
  const enumerated = parameters.filter((each) => each.internalType?.startsWith("enum ") && declarationOf(each));
  for (const parameter of enumerated.filter((each) => elementOf(each.type) === "uint8")) {
    if (enums.has(declaredName(parameter))) continue;
    const [short, qualified] = namesOf(parameter).map(pascal);
    const isShared = enumerated.some(
      (each) => declaredName(each) !== declaredName(parameter) && pascal(namesOf(each)[0]) === short,
    );
    const node = declarationOf(parameter);
    const name = types.claim(isShared ? [qualified] : [short, `${short}Enum`]);
    const members = node.members.map((/** @type {any} */ member) => member.name);
    enums.set(declaredName(parameter), { name, members, docs: nodeDocs(node) });
  }

  for (const [shape, { components = [] }] of tuples) {
    const struct = /** @type {Struct} */ (structs.get(shape));
    struct.fields = fieldsOf(components, [`${struct.name}Base`], struct.docs.params);
  }

  const signatures = new Set();
  const members = [...stems].map(([abi, { stem, method }]) => {
    const docs = itemDocs(contract, abi);
    const classes = SUFFIXES[abi.type].map((suffix) => `${stem}${suffix}Base`);
    const reserved = abi.type === "constructor" ? [`${className}DeploymentBase`, ...deploymentMembers] : classes;
    const message = `${cased(nethereum, stem, "camelCase")}Function`;
    const inputs = fieldsOf(abi.inputs, reserved, docs.params, message);
    // Overloads that differ only in Solidity, as f(address) and f(string) do, cannot share a method's name.
    const csharp = inputs.map((each) => nethereum.csharpType(each.encodedType, each.struct?.name));
    const signature = `${abi.type} ${abi.isView} ${method} ${csharp}`;
    if (signatures.has(signature)) method = stem;
    signatures.add(signature);
    return { abi, stem, method, inputs, outputs: fieldsOf(abi.outputs, classes, docs.returns), docs };
  });
  return { members, structs: [...structs.values()], enums: [...enums.values()] };

  /**
   * @param {AbiParameter} parameter
   * @returns {any} Nothing if two files declare that name differently, since the ABI does not say which is meant.
   */
  function declarationOf(parameter) {
    const found = declarations.filter((node) => node.canonicalName === declaredName(parameter));
    const forms = found.map((node) => node.members.map((/** @type {any} */ each) => each.name).join());
    return new Set(forms).size === 1 ? found[0] : undefined;
  }

  /**
   * @param {AbiParameter[]} list
   * @param {string[]} reserved
   * @param {Record<string, string>} [texts]
   * @param {string} [message] The variable that holds the message in a service's method.
   * @returns {Field[]}
   */
  function fieldsOf(list, reserved, texts, message = "") {
    const properties = new Scope(reserved);
    const variables = new Scope(["blockParameter", "cancellationToken", message]);
    const names = list.map(({ name }, index) => name || `ReturnValue${index + 1}`);
    /** @type {Field[]} */
    const fields = [];
    for (const index of [...names.keys()].sort((a, b) => byPlainness(names[a], names[b]))) {
      const abi = list[index];
      const isHashed = Boolean(abi.indexed) && /^(string|bytes|tuple)$|\[/.test(abi.type);
      fields[index] = {
        abi,
        property: escapeKeyword(properties.claim([pascal(names[index]), identifier(names[index])])),
        variable: escapeKeyword(variables.claim([cased(nethereum, names[index], "camelCase")])),
        // A function pointer is an address and a selector.
        encodedType: isHashed ? "string" : abi.type.replace(/^function/, "bytes24"),
        isHashed,
        doc: textFor(texts, abi.name || `_${index}`),
        struct: abi.components && !isHashed ? structs.get(shapeOf(abi)) : undefined,
        enum: abi.internalType?.startsWith("enum ") ? enums.get(declaredName(abi)) : undefined,
      };
    }
    for (const field of fields) {
      const property = field.property.replace("@", "");
      if (field.enum && field.encodedType === "uint8") field.companion = properties.claim([`${property}AsEnum`]);
      if (field.struct && field.encodedType.includes("][")) {
        field.companion = properties.claim([`${property}Encoded`]);
        field.struct.list ??= types.claim([`${field.struct.name}List`]);
      }
    }
    return fields;
  }
}

/**
 * Where names differ only in case or underscores, the plainest gets the usual C# name and the rest keep Solidity's.
 * Overloads are numbered, from the one with the fewest parameters.
 * @param {AbiItem[]} items
 * @param {(name: string) => string} pascal
 * @returns {Map<AbiItem, { stem: string, method: string }>} In the ABI's order.
 */
function stemsOf(items, pascal) {
  const stems = new Map(items.map((item) => [item, { stem: "", method: "" }]));
  // Nethereum leaves out a view that returns nothing, so such a view takes no name or number from another call.
  const isCheck = (/** @type {AbiItem} */ item) => Number(item.isView && item.outputs.length === 0);
  for (const kind of ["function", "event", "error"]) {
    const scope = new Scope();
    const ofKind = items.filter(({ type }) => type === kind);
    const names = [...new Set(ofKind.map(({ name }) => name))].sort(byPlainness);
    const methods = names.map((name) => scope.claim([pascal(name), identifier(name)]));
    methods.forEach((method, index) =>
      ofKind
        .filter(({ name }) => name === names[index])
        .sort((a, b) => isCheck(a) - isCheck(b) || a.inputs.length - b.inputs.length)
        .forEach((item, place) => stems.set(item, { method, stem: place === 0 ? method : scope.claim([method]) })),
    );
  }
  return stems;
}

/**
 * @param {string} a
 * @param {string} b
 */
function byPlainness(a, b) {
  const marks = (/** @type {string} */ name) => name.replace(/[a-z\d]/g, "").length;
  return marks(a) - marks(b) || Number(a > b) - Number(a < b);
}

/**
 * @param {AbiParameter} parameter
 * @returns {string} Such as "Bid.Quote". An old ABI has none.
 */
function declaredName({ internalType }) {
  return /^(?:struct|enum) ([^[ ]+)/.exec(internalType ?? "")?.[1] ?? "";
}

/**
 * @param {AbiParameter} parameter A struct or an enum.
 * @returns {[short: string, qualified: string]}
 */
function namesOf(parameter) {
  const parts = (declaredName(parameter) || parameter.name || "Tuple").split(".");
  return [parts[parts.length - 1], parts.join("")];
}

/**
 * @param {AbiParameter} tuple
 * @returns {string} The same for two structs only if one class can serve both.
 */
function shapeOf(tuple) {
  const members = (tuple.components ?? []).map((each) => [
    each.name,
    canonicalType(each),
    each.components ? shapeOf(each) : declaredName(each),
  ]);
  return `${namesOf(tuple)[0]}{${members.join(";")}}`;
}
