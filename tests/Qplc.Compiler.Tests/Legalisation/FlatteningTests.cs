using Qplc.Compiler.Circuits;
using Qplc.Compiler.Legalisation;
using Qplc.Compiler.Tests.Circuits;

namespace Qplc.Compiler.Tests.Legalisation;

public class FlatteningTests
{
    [Fact]
    public void BranchesThatAreShallowEnoughStayAsTheyAre()
    {
        var text = Nested(Flattening.MaxHeight);
        var flattened = PassCheck.Run(Flattening.Run, text, width: 1);
        Assert.Equal(text, SketchPrinter.Print(flattened.Body));
    }

    /// <summary>Each first arm overwrites the flag that its branch tested.</summary>
    [Theory]
    [InlineData("{0}")]
    [InlineData("again = true; while again {{ {0}; again = false }}")]
    public void DeepBranchesAreFlattened(string context)
    {
        var text = string.Format(null, context, Nested(Flattening.MaxHeight + 5));
        var flattened = PassCheck.Run(Flattening.Run, text, width: 1, result: "even odd");

        // One more level is the test of the path condition, and another is the loop.
        Assert.InRange(Height(flattened.Body), 1, Flattening.MaxHeight + 2);
    }

    private static string Nested(int levels)
    {
        var text = "even = true";
        for (var level = 0; level < levels; level++)
            text = $"{PassCheck.Toss("a")}; if a {{ {text}; odd = !odd }} else {{ even = !even }}";
        return text;
    }

    private static int Height(ImmutableArray<Operation> block) => block.Select(Height).DefaultIfEmpty().Max();

    private static int Height(Operation operation) =>
        operation switch
        {
            Branch branch => 1 + Math.Max(Height(branch.Then), Height(branch.Else)),
            Loop loop => 1 + Height(loop.Body),
            _ => 0,
        };
}
