using System.Diagnostics;

namespace Qplc.Verifier.Reading.Syntax;

/// <summary>Lists the nodes of a tree. It does not recurse, so any depth is safe.</summary>
internal static class SyntaxWalker
{
    /// <summary>A statement and all the statements inside it, in no particular order.</summary>
    public static IEnumerable<Statement> DescendantsAndSelf(this Statement root) =>
        Walk<Statement>(root, ChildrenOf);

    /// <summary>An expression and all its operands and indices, in no particular order.</summary>
    public static IEnumerable<ExpressionSyntax> DescendantsAndSelf(this ExpressionSyntax root) =>
        Walk<ExpressionSyntax>(root, ChildrenOf);

    private static IEnumerable<T> Walk<T>(T root, Func<T, IEnumerable<T?>> childrenOf)
        where T : class
    {
        var pending = new Stack<T>([root]);
        while (pending.TryPop(out var node))
        {
            yield return node;
            foreach (var child in childrenOf(node))
            {
                if (child is not null)
                    pending.Push(child);
            }
        }
    }

    private static IEnumerable<Statement?> ChildrenOf(Statement statement) =>
        statement switch
        {
            BlockStatement block => [.. block.Body],
            IfStatement branch => [branch.Then, branch.Else],
            WhileStatement loop => [loop.Body],
            ForStatement loop => [loop.Body],
            SwitchStatement choice => [.. choice.Arms.Select(arm => arm.Body)],
            GateStatement or ResetStatement or IdleStatement or PragmaStatement => [],
            Declaration or AliasStatement or AssignStatement or ExpressionStatement => [],
            BreakStatement or ContinueStatement or EndStatement or ReturnStatement => [],

            // The body of a definition is a routine of its own.
            IncludeStatement or GateDefinition or OpaqueDefinition or SubroutineDefinition => [],
            _ => throw new UnreachableException(),
        };

    private static IEnumerable<ExpressionSyntax?> ChildrenOf(ExpressionSyntax expression) =>
        expression switch
        {
            UnarySyntax unary => [unary.Operand],
            BinarySyntax binary => [binary.Left, binary.Right],
            CastSyntax cast => [cast.Operand],
            CallSyntax call => [.. call.Arguments],
            IndexSyntax index => [index.Target, .. index.Selectors],
            SetSyntax set => [.. set.Items],
            RangeSyntax range => [range.Start, range.Step, range.Stop],
            MeasureSyntax measure => [measure.Qubits],
            NameSyntax or LiteralSyntax or DurationOfSyntax => [],
            _ => throw new UnreachableException(),
        };
}
