using Qplc.Verifier.Reading.Syntax;
using Sprache;
using static Qplc.Verifier.Reading.Parsing.Combinators;

namespace Qplc.Verifier.Reading.Parsing;

/// <summary>
/// Parses Braket's pragmas that act on qubits. The scanner ends the line of one with a semicolon.
/// </summary>
internal static class PragmaGrammar
{
    /// <summary>A number, or a matrix or one of its rows in square brackets.</summary>
    private static readonly Parser<ExpressionSyntax> Argument = Recursive(ParseArgument);

    private static readonly Parser<ExpressionSyntax> List =
        from open in Any
        from items in ListClosedBy("]", Argument)
        select new SetSyntax(open.Span, items);

    public static Parser<Statement> Braket()
    {
        var operation = IfNext("noise", After("noise", Identifier), Identifier);
        var argumentList = After("(", ListClosedBy(")", Argument));
        return from name in After(Vocabulary.Pragma, After("braket", operation))
            from arguments in argumentList
            from operands in QuantumGrammar.Operands
            select new PragmaStatement(name, arguments, operands);
    }

    private static IResult<ExpressionSyntax> ParseArgument(IInput input)
    {
        if (Peek(input).Text == "[")
            return List(input);
        return ExpressionGrammar.Expression(input);
    }
}
