using System.Numerics;
using Qplc.Runtime.Kernels;

namespace Qplc.Runtime.Tests.Kernels;

public class MarginalTests
{
    /// <summary>Three vectors of 17 qubits take two tasks, of which one is half full.</summary>
    [Fact]
    public void SumsOverTheOtherQubitsAndOverAllVectors()
    {
        var values = new Complex[3 << 17];
        Array.Fill(values, Complex.ImaginaryOne);
        values[(2 << 17) + (1 << 16)] = 2;

        const double Quarter = 3 << 15;
        Assert.Equal([Quarter, Quarter + 3, Quarter, Quarter], Marginal.Of(values, 17, [16, 3]));
    }
}
