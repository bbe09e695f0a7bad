using Qplc.Verifier.Reading.Syntax;
using Sprache;
using static Qplc.Verifier.Reading.Parsing.Combinators;

namespace Qplc.Verifier.Reading.Parsing;

/// <summary>Parses the statements that stand inside other statements.</summary>
internal static class BlockGrammar
{
    public static readonly Parser<Statement> NestedStatement = Recursive(StatementGrammar.ParseStatement);

    private static readonly Parser<Statement[]> Body = ManyUntil("}", NestedStatement).FollowedBy("}");

    public static readonly Parser<BlockStatement> Block =
        from open in Expect("{")
        from body in Body
        select new BlockStatement(open.Span, body);

    /// <summary>A <c>box</c> only constrains timing, so it is read as a plain block.</summary>
    public static readonly Parser<Statement> Box =
        from keyword in Any
        from duration in ExpressionGrammar.Designator
        from block in Block
        select block with
        {
            Duration = duration,
        };
}
