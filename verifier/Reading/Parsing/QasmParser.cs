using Qplc.Language.Text;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Syntax;
using Sprache;
using static Qplc.Verifier.Reading.Parsing.Combinators;

namespace Qplc.Verifier.Reading.Parsing;

/// <summary>The entry points of the grammar of OpenQASM 2 and 3.</summary>
internal static class QasmParser
{
    private static readonly Parser<Lexeme> Version = Expect(IsKnownVersion, QasmErrors.ExpectedVersion);

    /// <summary>Parses statements on demand, so a long file is never held as one tree.</summary>
    public static IEnumerable<Statement> ParseFile(LexemeStream lexemes)
    {
        IInput input = new LexemeInput(lexemes, 0);
        if (Peek(input).Text == "OPENQASM")
            input = Version.FollowedBy(";")(input.Advance()).Remainder;

        while (!input.AtEnd)
        {
            var statement = StatementGrammar.ParseStatement(input);
            yield return statement.Value;
            input = statement.Remainder;
        }
    }

    /// <summary>Parses a text that holds one expression and nothing else.</summary>
    public static ExpressionSyntax ParseExpression(SourceText source)
    {
        var input = new LexemeInput(new LexemeStream(source, isVersion2: false), 0);
        return ExpressionGrammar.Expression.FollowedBy(Lexeme.EndText)(input).Value;
    }

    private static bool IsKnownVersion(Lexeme next) =>
        next.Text is "2" or "2.0" or "3" || next.Text.StartsWith("3.", StringComparison.Ordinal);
}
