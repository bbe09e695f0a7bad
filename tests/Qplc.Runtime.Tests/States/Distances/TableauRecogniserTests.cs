using System.Numerics;
using Qplc.Runtime.States.Distances;
using Qplc.Runtime.States.Representations;

namespace Qplc.Runtime.Tests.States.Distances;

public class TableauRecogniserTests
{
    [Fact]
    public void AStateThatIsNearlyAStabiliserStateIsNotTakenForOne()
    {
        var amplitudes = new Complex[8];
        Array.Fill(amplitudes, Math.Sqrt(1.0 / 8));
        DenseKets plus = new(3, new(amplitudes, 8));
        var afterCcz = plus.Copy().Apply(new(Gates.Z, [0], [1, 2]));
        var afterTinyPhase = plus.Copy().Apply(Gates.Phase(1e-10).On(0));

        Assert.NotNull(TableauRecogniser.Recognise(plus));
        Assert.Null(TableauRecogniser.Recognise(afterCcz));
        Assert.Null(TableauRecogniser.Recognise(afterTinyPhase));
    }
}
