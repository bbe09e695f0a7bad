using Qplc.Compiler.Monomorphisation;
using Qplc.Compiler.Recursion;
using Qplc.Compiler.Specialisation;
using Qplc.Compiler.Tests.Specialisation;

namespace Qplc.Compiler.Tests.Recursion;

public class JoinDeferralTests
{
    private const string LeaningTrees = """
        data Tree = leaf | node(Tree, qbit, Tree);
        if toss() then { t = node(node(leaf, new qbit, leaf), new qbit, leaf) }
        else { t = node(leaf, new qbit, node(leaf, new qbit, leaf)) }
        """;

    /// <summary>
    /// Each tree has two nodes. Laid over each other they have a root and both its children.
    /// </summary>
    [Theory]
    [InlineData(false, 3)]
    [InlineData(true, 2)]
    public void TreesThatAreNeverJoinedShareTheirWires(bool defers, int wires)
    {
        var program = Monomorphiser.Run(new TestProgram(LeaningTrees).Core);
        Assert.True(JoinDeferral.Applies(program));

        var specialised = Specialiser.Run(
            JoinDeferral.Run(program, defers),
            Planner.Run(program),
            new(),
            new()
        );
        Assert.Equal(wires, specialised.Circuit.Outputs.Length);
    }

    [Fact]
    public void AChoiceAmongListsIsNotDeferred()
    {
        TestProgram program = new("if toss() then { l = [new qbit] } else { l = [] }");
        Assert.False(JoinDeferral.Applies(program.Core));
    }
}
