// The properties of messages and structs, with what Nethereum's encoder needs to get the rare types right.
import { canonicalType, elementOf } from "./abi.mjs";
import { docLine, literal } from "./csharp.mjs";

/** @typedef {import("./model.mjs").Field} Field */
/** @typedef {import("./render.mjs").Unit} Unit */

/**
 * @param {Unit} unit
 * @param {Field} field
 * @param {number} order
 * @param {boolean} inEvent
 * @returns {string[]}
 */
export function propertyOf(unit, field, order, inEvent) {
  const { property, companion, struct } = field;
  const docs = docLine("summary", field.doc);
  if (field.isHashed) docs.push("/// <value>The Keccak-256 hash in hex, which is all that a log holds of it.</value>");
  const attribute = attributeOf(field, order, inEvent);
  const declaration = `public virtual ${typeOf(unit, field)} ${property} { get; set; }`;
  if (!companion) return [...docs, attribute, declaration];

  if (struct) {
    const [list, row] = [encodedTypeOf(unit, field), typeOf(unit, field).slice("List<".length, -1)];
    return [
      ...docs,
      declaration,
      `/// <summary><see cref="${property}"/> as Nethereum's encoder takes it.</summary>`,
      "[global::System.ComponentModel.EditorBrowsable(global::System.ComponentModel.EditorBrowsableState.Never)]",
      attribute,
      `public ${list} ${companion}`,
      "{",
      `    get => this.${property}?.ConvertAll(row => new ${list.slice("List<".length, -1)}(row));`,
      `    set => this.${property} = value?.ConvertAll(row => (${row})row);`,
      "}",
    ];
  }
  const type = `global::${unit.enumNamespace}.${field.enum?.name}`;
  return [
    ...docs,
    attribute,
    declaration,
    `/// <summary><see cref="${property}"/> as its enum.</summary>`,
    `public ${type} ${companion} { get => (${type})this.${property}; set => this.${property} = (byte)value; }`,
  ];
}

/**
 * Nethereum looks for a struct's members one level into an array, however many levels there are. So the second level
 * is a list that has those members too.
 * @param {Unit} unit
 * @param {import("./model.mjs").Struct} struct
 * @returns {string}
 */
export function listOf(unit, { name, list, fields }) {
  const members = fields.flatMap((field, index) => [
    attributeOf(field, index + 1, false),
    `private ${encodedTypeOf(unit, field)} Member${index + 1} { get; set; }`,
  ]);
  return `
    /// <summary>Shows Nethereum's encoder the members of <see cref="${name}"/> in a nested array.</summary>
    public sealed class ${list}<TElement> : List<TElement>
    {
        public ${list}() { }
        public ${list}(global::System.Collections.Generic.IEnumerable<TElement> items) : base(items) { }
${members.map((line) => `        ${line}`).join("\n")}
    }
`;
}

/**
 * Nethereum has no function pointers, and would decode a hashed struct or fixed array as if it were the value.
 * @param {Field} field
 */
export function needsSpelling({ abi: { type }, isHashed }) {
  return elementOf(type) === "function" || (isHashed && /^tuple|\[\d/.test(type));
}

export const SPELLED_PARAMETER = `
    /// <summary>A parameter whose type in a signature is not the type that it is encoded as.</summary>
    internal sealed class SpelledParameterAttribute : ParameterAttribute
    {
        public SpelledParameterAttribute(string type, string name, int order, bool indexed, string hashOf)
            : base(type, name, order, indexed)
        {
            var array = hashOf == null ? Parameter.ABIType as global::Nethereum.ABI.ArrayType : null;
            while (array?.ElementType is global::Nethereum.ABI.ArrayType inner)
                array = inner;
            if (array != null)
                array.ElementType = new Pointer();
            else
                typeof(global::Nethereum.ABI.Model.Parameter).GetProperty("ABIType")
                    .SetValue(Parameter, hashOf == null ? (object)new Pointer() : new Hash(hashOf));
        }

        private sealed class Pointer : global::Nethereum.ABI.BytesElementaryType
        {
            public Pointer() : base("function", 24) { }
        }

        private sealed class Hash : global::Nethereum.ABI.StringType
        {
            public Hash(string hashOf) { CanonicalName = hashOf; }
            public override string CanonicalName { get; }
        }
    }
`;

/**
 * @param {Field} field
 * @param {number} order
 * @param {boolean} inEvent
 */
function attributeOf(field, order, inEvent) {
  const { type, name, indexed } = field.abi;
  const common = `${literal(type.replace(/^function/, "bytes24"))}, ${literal(name)}, ${order}`;
  if (!needsSpelling(field)) return `[Parameter(${common}${inEvent ? `, ${indexed}` : ""})]`;
  return `[SpelledParameter(${common}, ${indexed}, ${field.isHashed ? literal(canonicalType(field.abi)) : "null"})]`;
}

/**
 * @param {Unit} unit
 * @param {Field} field
 */
function typeOf({ nethereum }, { encodedType, struct }) {
  return nethereum.csharpType(encodedType, struct?.name);
}

/**
 * @param {Unit} unit
 * @param {Field} field
 */
function encodedTypeOf(unit, field) {
  return typeOf(unit, field).replace(/^List<List</, (both) => (field.struct ? `List<${field.struct.list}<` : both));
}
