using Qplc.Language.Core;
using Qplc.Language.Gates;

namespace Qplc.Language.Tests.Gates;

public class PairRotationTests
{
    [Fact]
    public void AControlReachesOnlyTheRotation()
    {
        Gate gate = new(
            BuiltinGates.FindIgnoringCase("Rzz"),
            [new ConstantFormula(1)],
            Controls: 1,
            IsInverse: false
        );
        var steps = GateExpansion.Expand(gate, _ => 0, default);
        Assert.Equal([0, 1, 0], steps.Select(step => step.Controls.Length));
    }
}
