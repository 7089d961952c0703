// What Nethereum's generator does not write: enums, the linking of libraries, and the compiler's record.
import { immutablesOf } from "./contract.mjs";
import { Scope, docLine, escapeKeyword, identifier, literal } from "./csharp.mjs";
import { textFor } from "./natspec.mjs";

/** @typedef {import("./render.mjs").Unit} Unit */

const ARTIFACT_VERSION = 1;

/** @param {import("./model.mjs").Enum} declared */
export function enumOf({ name, members, docs }) {
  const scope = new Scope(["value__"]);
  const lines = members.flatMap((member, value) => [
    ...docLine("summary", textFor(docs.params, member)),
    `${escapeKeyword(scope.claim([identifier(member)]))} = ${value},`,
  ]);
  return [...docLine("summary", docs.summary), `public enum ${name} : byte`, "{", ...lines.map(indent), "}"]
    .map(indent)
    .join("\n");
}

/**
 * @param {Unit} unit
 * @returns {string} The part of the deployment message that links libraries.
 */
export function linkMethodsOf({ className, links }) {
  const typeOf = (/** @type {import("./render.mjs").Link} */ { library }) =>
    library ? `typeof(global::${library.namespace}.ContractDefinition.${library.className}Deployment)` : "null";
  const methods = links.map(
    ({ name, method, placeholder }) => `
        ${docLine("summary", `Uses the library ${name} at this address, instead of deploying it.`)}
        public ${className}Deployment ${method}(string address)
        {
            if (!global::System.Text.RegularExpressions.Regex.IsMatch(address ?? "", @"\\A0x[0-9a-fA-F]{40}\\z"))
                throw new global::System.ArgumentException("A library's address is 0x and 40 hex digits.", "address");
            ContractDeploymentMessage message = this;
            message.ByteCode = message.ByteCode.Replace(${literal(placeholder)}, address.Substring(2));
            return this;
        }
`,
  );
  return `
    public partial class ${className}Deployment
    {
        /// <summary>The deployment message of each library, by its placeholder in the bytecode.</summary>
        public static global::System.Collections.Generic.IReadOnlyDictionary<string, global::System.Type> LIBRARIES { get; } =
            new global::System.Collections.Generic.Dictionary<string, global::System.Type>
            {
${links.map((link) => `                [${literal(link.placeholder)}] = ${typeOf(link)},`).join("\n")}
            };
${methods.join("")}    }
`;
}

/**
 * @param {Unit} unit
 * @returns {string} The part of the service that deploys the libraries that the caller has not linked.
 */
export function libraryDeploymentOf({ className, links }) {
  const steps = links.map(({ name, method, placeholder, library }) => {
    const failure = (/** @type {string} */ text) => `throw new InvalidOperationException(${literal(text)});`;
    const deploy = library
      ? `var library = new global::${library.namespace}.ContractDefinition.${library.className}Deployment { FromAddress = message.FromAddress };
                    var receipt = await global::${library.namespace}.${library.className}Service.DeployContractAndWaitForReceiptAsync(web3, library, cancellationTokenSource).ConfigureAwait(false);
                    if (receipt.Status?.Value == 0)
                        ${failure(`Deploying the library ${name} failed.`)}
                    deployment.${method}(receipt.ContractAddress);`
      : failure(`The library ${name} was not among the artifacts. Give its address with ${method}.`);
    return `
                if (message.ByteCode.Contains(${literal(placeholder)}))
                {
                    ${deploy}
                }`;
  });
  return `
    public partial class ${className}Service
    {
        private static async Task<T> WithLibrariesAsync<T>(IWeb3 web3, ContractDefinition.${className}Deployment deployment, CancellationTokenSource cancellationTokenSource, Func<Task<T>> send)
        {
            ContractDeploymentMessage message = deployment;
            var given = message.ByteCode;
            try
            {${steps.join("")}
                return await send().ConfigureAwait(false);
            }
            finally
            {
                // The message may be used again, on a chain that does not have these libraries.
                message.ByteCode = given;
            }
        }
    }
`;
}

/**
 * Each source is a string of its own, so that an assembly holds it once, however many contracts import it.
 * @param {Unit} unit
 * @returns {string} The part of the deployment message that holds the compiler's input and output.
 */
export function artifactOf({ className, contract }) {
  const { name, sourceName, compilerVersion, settings, abi, bytecode, deployedBytecode, sources } = contract;
  const { sourceMap, deployedSourceMap, linkReferences, deployedLinkReferences, immutableReferences } = contract;
  const head = JSON.stringify({
    version: ARTIFACT_VERSION,
    contractName: name,
    ...{ sourceName, compilerVersion, settings, abi, bytecode, deployedBytecode },
    ...{ sourceMap, deployedSourceMap, linkReferences, deployedLinkReferences },
    immutables: immutableReferences && immutablesOf(contract),
  });
  const entries = Object.entries(sources ?? {}).map(
    ([key, value]) => `${JSON.stringify(key)}:${JSON.stringify(value)}`,
  );
  const parts = sources
    ? [`${head.slice(0, -1)},"sources":{`, ...entries.flatMap((each, i) => (i > 0 ? [",", each] : [each])), "}}"]
    : [head];
  return `
    public partial class ${className}Deployment
    {
        /// <summary>The compiler's input and output for this contract, in JSON, as far as they are known.</summary>
        public static string ARTIFACT => string.Concat(new[]
        {
${parts.map((part) => `            ${literal(part)},`).join("\n")}
        });
    }
`;
}

/** @param {string} line */
function indent(line) {
  return `    ${line}`;
}
