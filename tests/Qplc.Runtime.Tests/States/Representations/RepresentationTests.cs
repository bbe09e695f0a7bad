namespace Qplc.Runtime.Tests.States.Representations;

public class RepresentationTests
{
    public static TheoryData<string> Kinds => RandomStates.EachKind;

    [Theory]
    [MemberData(nameof(Kinds))]
    public void AppliesGates(string kind)
    {
        Seeds.ForEach(40, random =>
        {
            var width = random.Next(1, 7);
            var (state, density) = RandomStates.Next(random, kind, width);
            for (var i = 0; i < 8; i++)
            {
                var gate = RandomGates.Gate(random, width, RandomStates.FamilyFor(kind, random));
                state = state.Apply(gate);
                density = Oracle.Conjugate(gate, density);
            }

            Assert.Equal(kind, state.GetType().Name);
            Oracle.AssertClose(density, Oracle.DensityOf(state));
        });
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void TakesPartialTraces(string kind)
    {
        Seeds.ForEach(80, random =>
        {
            var width = random.Next(1, 6);
            var (state, density) = RandomStates.Next(random, kind, width);
            var kept = RandomGates.Qubits(random, width, random.Next(1, width + 1));
            Oracle.AssertClose(
                Oracle.PartialTrace(density, kept),
                Oracle.DensityOf(state.PartialTrace(kept))
            );
        });
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Measures(string kind)
    {
        Seeds.ForEach(80, random =>
        {
            var width = random.Next(1, 6);
            var (state, density) = RandomStates.Next(random, kind, width);
            var measured = RandomGates.Qubits(random, width, random.Next(1, width + 1));
            int[] others = [.. Enumerable.Range(0, width).Except(measured)];

            var readings = state.Measure(measured).All.ToList();
            Assert.Equal(1, readings.Sum(reading => reading.Probability), 1e-12);
            foreach (var reading in readings)
            {
                var expected = Oracle.PartialTrace(KeepRows(density, measured, reading.Bits.Index), others);
                Oracle.AssertClose(expected, Oracle.DensityOf(reading.Collapse()) * reading.Probability);
            }
        });
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void KnowsWhichQubitsAreUncertain(string kind)
    {
        Seeds.ForEach(80, random =>
        {
            var width = random.Next(1, 6);
            var (state, density) = RandomStates.Next(random, kind, width);
            var uncertain = Enumerable.Range(0, width).Where(qubit => IsUncertain(density, qubit));
            Assert.Equal(uncertain, state.UncertainPositions()!.Value.Ones());
        });
    }

    private static bool IsUncertain(Dense density, int qubit)
    {
        var probabilityOfZero = Oracle.PartialTrace(density, [qubit])[0, 0].Real;
        return probabilityOfZero is > 1e-12 and < 1 - 1e-12;
    }

    /// <summary>Clears the rows in which some qubits do not have these bits.</summary>
    private static Dense KeepRows(Dense density, int[] qubits, int bits)
    {
        var rows = Enumerable.Range(0, density.RowCount);
        var result = density.Clone();
        foreach (var row in rows.Where(row => Oracle.Gather(row, qubits) != bits))
            result.ClearRow(row);
        return result;
    }
}
