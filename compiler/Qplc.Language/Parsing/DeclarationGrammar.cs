using Qplc.Language.Lexing;
using Qplc.Language.Syntax;
using Qplc.Language.Text;
using Sprache;
using static Qplc.Language.Lexing.Combinators;

namespace Qplc.Language.Parsing;

/// <summary>The grammar of what only the top level of a file can hold.</summary>
internal sealed class DeclarationGrammar(
    TokenParsers tokens,
    TypeGrammar types,
    ExpressionGrammar expressions,
    StatementGrammar statements
)
{
    private readonly Parser<Token> identifier = tokens.Name(Keywords.Reserved);

    public Parser<Item> TopLevelDeclaration() => Choice(Import(), Alias(), Data(), Gate(), Input());

    private Parser<ImmutableArray<Token>> ParameterList() => tokens.OptionalList("(", identifier, ")");

    private Parser<Item> Import() =>
        from path in tokens.After("import", Choice(tokens.Quoted, tokens.Symbol("std")))
        select new ImportDeclaration(path);

    private Parser<Item> Alias()
    {
        var parameterList = ParameterList();
        var definition = tokens.After("=", types.Type);
        return from name in tokens.After("type", identifier)
            from parameters in parameterList
            from type in definition
            select new AliasDeclaration(name, parameters, type);
    }

    private Parser<Item> Data()
    {
        var parameterList = ParameterList();
        var constructorList = tokens.After("=", tokens.Separated(types.NamedType(), "|"));
        return from name in tokens.After("data", identifier)
            from parameters in parameterList
            from constructors in constructorList
            select new DataTypeDeclaration(name, parameters, constructors);
    }

    private Parser<Item> Gate()
    {
        var parameterList = ParameterList();
        return from name in tokens.After("gate", identifier)
            from parameters in parameterList
            from gate in Choice(MatrixGate(name, parameters), CompositeGate(name, parameters))
            select gate;
    }

    private Parser<Item> MatrixGate(Token name, ImmutableArray<Token> parameters)
    {
        var row = tokens.BracketedList("[", expressions.Number(), "]");
        var matrix = tokens.BracketedList("[", row, "]");
        return from rows in tokens.After("=", matrix)
            select new MatrixGateDeclaration(name, parameters, rows);
    }

    private Parser<Item> CompositeGate(Token name, ImmutableArray<Token> parameters) =>
        from qubits in tokens.Separated(identifier, ",")
        from body in statements.Block
        select new CompositeGateDeclaration(name, parameters, qubits, body);

    private Parser<Item> Input()
    {
        var annotation = tokens.After(":", types.Type);
        var optionalValue = tokens.After("=", expressions.Expression).Optional();
        return from name in tokens.After("input", identifier)
            from type in annotation
            from value in optionalValue
            select new InputItem(name, type, value.GetOrDefault());
    }
}
