using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Language.Symbols;

/// <summary>What the name of a type stands for.</summary>
/// <param name="Type">Its parameters appear in it as <see cref="ParameterType"/> leaves.</param>
/// <param name="Span">Where it is declared, or the default if it is built in.</param>
internal sealed record TypeSymbol(
    QplType Type,
    int ParameterCount = 0,
    bool IsAlias = false,
    SourceSpan Span = default
)
{
    public bool IsBuiltin => Span.Source is null;

    /// <summary>The text that an editor shows, such as <c>type Two = bit * bit</c>.</summary>
    public string Describe(string name)
    {
        if (IsAlias)
            return $"type {name} = {TypePrinter.Print(Type)}";
        return TypePrinter.Print(Type);
    }
}

/// <summary>The names of types. A program may hide a built-in name by declaring it.</summary>
internal sealed class TypeTable(ErrorReporter reporter)
{
    private readonly Dictionary<string, TypeSymbol> types = new()
    {
        ["I"] = new(QplType.Unit),
        ["qbit"] = new(QplType.Qubit),
        ["bit"] = new(QplType.Bit),
        ["Nat"] = new(QplType.Nat),
        ["Real"] = new(QplType.Real),
        ["List"] = new(GenericList, ParameterCount: 1),
        ["ListQ"] = new(QplType.ListOf(QplType.Qubit), IsAlias: true),
    };

    /// <summary><c>List(A)</c>.</summary>
    public static QplType GenericList { get; } =
        QplType.ListOf(new ParameterType(0, "A", MustBeClassical: false));

    public IEnumerable<string> Names => types.Keys;

    public TypeSymbol? Find(string name) => types.GetValueOrDefault(name);

    public void Add(Token name, TypeSymbol type)
    {
        if (Find(name.Text) is { IsBuiltin: false } earlier)
            reporter.Report(LanguageErrors.TypeRedeclared(name, earlier.Span));
        types[name.Text] = type;
    }
}
