using Qplc.Language.Core;

namespace Qplc.Language.Tests.Core;

public class TermRewriterTests
{
    [Fact]
    public void RewritesASharedBlockOnceAndKeepsItShared()
    {
        Variable x = new("x");
        Sequence shared = new([new Call(x, "f", [QplType.Unit], x)]);
        Case choice = new(x, x, shared, x, new While(x, shared, Index: null));

        var rewritten = (Case)TermRewriter.Rewrite(choice, _ => QplType.Qubit, Rename);

        Assert.Same(rewritten.Left, ((While)rewritten.Right).Body);
        var call = (Call)Assert.Single(((Sequence)rewritten.Left).Terms);
        Assert.Equal("f<qbit>", call.Procedure);

        static Call Rename(Call call) =>
            call with
            {
                Procedure = $"f<{TypePrinter.Print(call.TypeArguments[0])}>",
            };
    }
}
