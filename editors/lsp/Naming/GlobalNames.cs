using Qplc.Language.Core;
using Qplc.Language.Symbols;
using Qplc.Language.Text;

namespace Qplc.Lsp.Naming;

/// <summary>A declaration, with the text that an editor shows for it.</summary>
/// <param name="Parameters">The parts of the text that stand for its arguments.</param>
internal sealed record Declared(
    Symbol Symbol,
    string Description,
    ImmutableArray<string> Parameters = default
)
{
    public Mention MentionedAt(Token word) => new(word.Span, Symbol, Symbol.Declaration, () => Description);
}

/// <summary>Looks up and lists the names that are no variables.</summary>
/// <param name="procedures">Those that are visible at the place in question.</param>
internal sealed class GlobalNames(Globals globals, ImmutableDictionary<string, Signature> procedures)
{
    public IEnumerable<Declared> Procedures => procedures.Keys.Select(name => FindProcedure(name)!);

    public IEnumerable<Declared> Constructors =>
        globals.Constructors.Names.Select(name => FindConstructor(name)!);

    public IEnumerable<Declared> Types => globals.Types.Names.Select(name => FindType(name)!);

    public IEnumerable<Declared> Gates => globals.Gates.Names.Select(name => FindGate(name)!);

    public static Declared Describe(Signature procedure)
    {
        Symbol symbol = new(SymbolKind.Procedure, procedure.Head.Text, procedure.Head.Span);
        return new(symbol, procedure.Describe(), [.. procedure.Inputs.Select(DescribeInput)]);

        // The inputs of a procedure parameter have no names.
        string DescribeInput(Parameter input)
        {
            if (procedure.ParameterIndex is not null)
                return TypePrinter.Print(input.Type);
            return input.Describe();
        }
    }

    public Declared? FindCallable(string name) => FindProcedure(name) ?? FindConstructor(name);

    public Declared? FindProcedure(string name)
    {
        if (!procedures.TryGetValue(name, out var signature))
            return null;
        return Describe(signature);
    }

    public Declared? FindConstructor(string name)
    {
        if (globals.Constructors.Find(name) is not { } constructor)
            return null;

        Symbol symbol = new(SymbolKind.Constructor, name, constructor.Span);
        var type = TypePrinter.Print(constructor.Type);
        if (constructor.FieldCount == 0)
            return new(symbol, $"{name} : {type}", []);

        ImmutableArray<string> fields = [.. FieldsOf(constructor).Select(field => TypePrinter.Print(field))];
        return new(symbol, $"{name}({string.Join(", ", fields)}) : {type}", fields);
    }

    public Declared? FindType(string name)
    {
        if (globals.Types.Find(name) is not { } type)
            return null;
        return new(new(SymbolKind.Type, name, type.Span), type.Describe(name));
    }

    public Declared? FindGate(string name)
    {
        if (globals.Gates.Find(name) is not { } gate)
            return null;
        return new(new(SymbolKind.Gate, name, gate.Span), gate.Describe(), gate.AngleNames);
    }

    /// <summary>The only built-in constructor that has a name and a field is <c>s</c>.</summary>
    private static ImmutableArray<QplType> FieldsOf(ConstructorSymbol constructor)
    {
        if (constructor.Type is DataType data)
            return data.Declaration.Constructors[constructor.Index].Fields;
        return [QplType.Nat];
    }
}
