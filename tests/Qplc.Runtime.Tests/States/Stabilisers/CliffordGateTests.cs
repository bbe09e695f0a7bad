using Qplc.Runtime.States.Stabilisers;

namespace Qplc.Runtime.Tests.States.Stabilisers;

public class CliffordGateTests
{
    private const double QuarterTurn = Math.PI / 2;

    [Fact]
    public void CnotSpreadsXForwardsAndZBackwards()
    {
        var cnot = CliffordGate.Recognise(new(Gates.X, Targets: [70], Controls: [3]));
        var xOnBoth = Pauli.XOn(3) * Pauli.XOn(70);
        var zOnBoth = Pauli.ZOn(3) * Pauli.ZOn(70);
        Assert.Equal(xOnBoth, cnot.Conjugate(Pauli.XOn(3)));
        Assert.Equal(zOnBoth, cnot.Conjugate(Pauli.ZOn(70)));
        Assert.Equal(Pauli.XOn(70), cnot.Conjugate(Pauli.XOn(70)));
    }

    [Fact]
    public void AGateThatIsNearlyCliffordIsNotTakenForOne()
    {
        Assert.NotNull(CliffordGate.Recognise(Gates.Phase(QuarterTurn).On(0)));
        Assert.Null(CliffordGate.Recognise(Gates.Phase(QuarterTurn + 1e-12).On(0)));
    }
}
