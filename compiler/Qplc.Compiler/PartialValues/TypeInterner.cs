using Qplc.Language.Core;

namespace Qplc.Compiler.PartialValues;

/// <summary>Gives equal types the same <see cref="InternedType"/>.</summary>
internal sealed class TypeInterner
{
    private readonly Dictionary<QplType, InternedType> byStructure = [];

    /// <summary>Saves comparing structures when the same <c>fold</c> is evaluated again.</summary>
    private readonly Dictionary<QplType, InternedType> byReference = new(ReferenceEqualityComparer.Instance);

    public TypeInterner() => byStructure[QplType.Nat] = InternedType.Nat;

    public InternedType Intern(QplType type)
    {
        if (byReference.TryGetValue(type, out var interned))
            return interned;

        if (!byStructure.TryGetValue(type, out interned))
        {
            interned = new InternedType(type);
            byStructure[type] = interned;
        }

        byReference[type] = interned;
        return interned;
    }
}
