using Qplc.Language.Lexing;
using Qplc.Language.Syntax;
using Qplc.Language.Text;
using Sprache;
using static Qplc.Language.Lexing.Combinators;

namespace Qplc.Language.Parsing;

/// <summary>
/// The grammar of a procedure's declaration.
/// <code>
/// procedure = "proc" name [ "^" integer ] [ "&lt;" generic { "," generic } "&gt;" ]
///             "::" ("()" | variables) "->" variables block
/// generic   = name [ ":" "classical" ]
///           | name ":" "proc" "(" [ [ "&amp;" ] type { "," [ "&amp;" ] type } ] ")" [ "->" type ]
/// </code>
/// </summary>
internal sealed class ProcedureGrammar(TokenParsers tokens, Parser<TypeSyntax> type)
{
    private readonly Parser<Token> identifier = tokens.Name(Keywords.Reserved);
    private readonly Parser<Token> arrow = tokens.Symbol("->", "→");

    public Parser<Item> Procedure(Parser<Token?> optionalIndex, Parser<ImmutableArray<Item>> block)
    {
        var generic = Choice<GenericParameterSyntax>(ProcedureParameter(), TypeParameter());
        var genericList = tokens.OptionalList("<", generic, ">");
        var parameterList = tokens.Separated(Parameter(), ",");
        var emptyBrackets = tokens.After("(", tokens.Symbol(")"));
        var noInputs = emptyBrackets.Return(ImmutableArray<ParameterSyntax>.Empty);
        var inputList = tokens.After("::", Choice(parameterList, noInputs));
        var outputList = arrow.Then(_ => parameterList);
        return from name in tokens.After("proc", identifier)
            from index in optionalIndex
            from generics in genericList
            from inputs in inputList
            from outputs in outputList
            from body in block
            select new ProcDeclaration(name, index, generics, inputs, outputs, body);
    }

    private Parser<TypeParameterSyntax> TypeParameter()
    {
        var optionalConstraint = tokens.After(":", tokens.Symbol("classical")).Optional();
        return from name in identifier
            from constraint in optionalConstraint
            select new TypeParameterSyntax(name, IsClassical: constraint.IsDefined);
    }

    private Parser<ProcedureParameterSyntax> ProcedureParameter()
    {
        var input =
            from lend in tokens.Symbol("&").Optional()
            from declared in type
            select new InputTypeSyntax(declared, IsLent: lend.IsDefined);
        var inputList = tokens.After(":", tokens.After("proc", tokens.BracketedList("(", input, ")")));
        var optionalResult = arrow.Then(_ => type).Optional();
        return from name in identifier
            from inputs in inputList
            from result in optionalResult
            select new ProcedureParameterSyntax(name, inputs, result.GetOrDefault());
    }

    private Parser<ParameterSyntax> Parameter()
    {
        var annotation = tokens.After(":", type);
        return from name in identifier from declared in annotation select new ParameterSyntax(name, declared);
    }
}
