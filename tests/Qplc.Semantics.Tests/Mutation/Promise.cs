using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Qplc.Language;
using Qplc.Language.Diagnostics;
using Qplc.Language.Layouts;
using Qplc.Runtime.Denotation.Domains;
using Qplc.Runtime.Denotation.Matrices;
using Qplc.Semantics.Tests.Theorems;

namespace Qplc.Semantics.Tests.Mutation;

/// <summary>
/// What a file owes its source, worked out from the denotation. Each round of the source's loop may add one to a size, so the runs
/// within a bound N are those of <c>while^(N+1)</c>.
/// </summary>
internal sealed class Promise(string source, int bound)
{
    private readonly Results whole = Denote(source);
    private readonly Results withinBound = Denote(
        source.Replace("while ", $"while^{bound + 1} ", StringComparison.Ordinal)
    );

    /// <summary>About the probability with which the file breaks it.</summary>
    public double BreachBy(string qasm)
    {
        try
        {
            var layout = LayoutHeader.Read(new("mutant.qasm", qasm));
            var file = Simulate(qasm, layout);
            return Excess(file, whole)
                + Excess(layout.OverflowBit is null ? whole : withinBound, file)
                + Math.Abs(file.Shortfall.Abort - whole.Shortfall.Abort)
                + Math.Abs(file.Shortfall.Diverge - whole.Shortfall.Diverge);
        }
        catch (Exception failure) when (failure is UndefinedException or DiagnosticException)
        {
            return 1;
        }
    }

    private static Results Denote(string text)
    {
        var program = Frontend.Elaborate(new("source.qpl", text));
        var (state, shortfall) = program.Denoter().ApplyToInputs(Density.BellPairs(program.InputWireCount));
        string Key(Block block)
        {
            SummandText printer = new(qubit => $"q{qubit}");
            return string.Join(
                ';',
                program.Results.Select(result => printer.Print(block[result.Variable], result.Type))
            );
        }

        return new(state.ToDictionary(part => Key(part.Block), part => part.State), shortfall);
    }

    private static Results Simulate(string qasm, ProgramLayout layout)
    {
        List<int> inputs = [.. layout.Inputs.SelectMany(input => input.Wires)];
        var (state, shortfall) = PlainSimulator.Run(qasm, inputs);
        Dictionary<string, Density> states = [];
        foreach (var (block, density) in state)
        {
            var (ending, values, wires) = layout.Read(bit =>
                PlainSimulator.Read(block, $"result[{bit}]") != 0
            );
            if (ending == RunEnding.Invalid || wires.Distinct().Count() < wires.Count)
                throw new UndefinedException("the result");
            shortfall += new LostProbability(Abort: ending == RunEnding.Abort ? density.Trace : 0);
            if (ending != RunEnding.Halt)
                continue;

            wires.ForEach(wire => PlainSimulator.Read(block, $"q[{wire}]"));
            List<int> kept =
            [
                .. Enumerable.Range(0, inputs.Count),
                .. wires.Select(wire => inputs.Count + wire),
            ];
            var result = density
                .TraceOut(Enumerable.Range(0, density.QubitCount).Except(kept))
                .Renumber(rank => kept.IndexOf(kept.Order().ElementAt(rank)));
            var key = string.Join(';', values.Select(value => value.Text));
            states[key] = states.TryGetValue(key, out var earlier) ? earlier.Plus(result) : result;
        }

        return new(states, shortfall);
    }

    /// <summary>The sum of the positive eigenvalues of lower − upper.</summary>
    private static double Excess(Results lower, Results upper) =>
        lower.States.Sum(each =>
            upper.States.TryGetValue(each.Key, out var other)
                ? (Dense(each.Value) - Dense(other))
                    .Evd(Symmetricity.Hermitian)
                    .EigenValues.Sum(value => Math.Max(0, value.Real))
                : each.Value.Trace
        );

    private static Matrix<Complex> Dense(Density state)
    {
        var entries = DensityFactor
            .Product(state.Factors)
            .Reorder([.. Enumerable.Range(0, state.QubitCount)])
            .Entries;
        var size = 1 << state.QubitCount;
        return Matrix<Complex>.Build.Dense(size, size, (row, column) =>
            state.Trace * entries.GetValueOrDefault((row, column))
        );
    }

    private sealed record Results(Dictionary<string, Density> States, LostProbability Shortfall);
}
