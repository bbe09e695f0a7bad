using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Language.Symbols;

/// <summary>What the name of a constructor stands for.</summary>
/// <param name="Type">The type that it makes, with <see cref="ParameterType"/> leaves if generic.</param>
/// <param name="Index">Its position among that type's constructors.</param>
/// <param name="IsLast">Whether it is the last of them.</param>
/// <param name="Span">Where it is declared, or the default if it is built in.</param>
internal sealed record ConstructorSymbol(
    QplType Type,
    int TypeParameterCount,
    int Index,
    bool IsLast,
    int FieldCount,
    SourceSpan Span = default
)
{
    public bool IsBuiltin => Span.Source is null;
}

/// <summary>The names of constructors. A program may hide the built-in <c>s</c> by declaring it.</summary>
internal sealed class ConstructorTable(ErrorReporter reporter)
{
    // The names that lists and numbers desugar to. A program can declare none of them.
    public const string Cons = "::";
    public const string Zero = "zero";
    public const string Successor = "1 +";

    private readonly Dictionary<string, ConstructorSymbol> constructors = new()
    {
        ["ff"] = First(QplType.Bit),
        ["tt"] = Second(QplType.Bit, fieldCount: 0),
        [Zero] = First(QplType.Nat),
        ["s"] = Second(QplType.Nat, fieldCount: 1),
        [Successor] = Second(QplType.Nat, fieldCount: 1),
        ["nil"] = First(TypeTable.GenericList, typeParameterCount: 1),
        [Cons] = Second(TypeTable.GenericList, fieldCount: 2, typeParameterCount: 1),
    };

    /// <summary>The constructors that a program can write as names.</summary>
    public IEnumerable<string> Names => constructors.Keys.Except([Successor, Cons]);

    public ConstructorSymbol? Find(string name) => constructors.GetValueOrDefault(name);

    /// <summary>Whether a name is a constructor without fields, and so cannot be a variable.</summary>
    public bool IsConstant(string name) => Find(name) is { FieldCount: 0 };

    public void Add(Token name, ConstructorSymbol constructor)
    {
        if (Find(name.Text) is { IsBuiltin: false } earlier)
            reporter.Report(LanguageErrors.ConstructorRedeclared(name, earlier.Span));
        else
            constructors[name.Text] = constructor;
    }

    // Each built-in type has two constructors, of which the first has no fields.
    private static ConstructorSymbol First(QplType type, int typeParameterCount = 0) =>
        new(type, typeParameterCount, Index: 0, IsLast: false, FieldCount: 0);

    private static ConstructorSymbol Second(QplType type, int fieldCount, int typeParameterCount = 0) =>
        new(type, typeParameterCount, Index: 1, IsLast: true, fieldCount);
}
