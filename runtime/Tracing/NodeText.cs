using Qplc.Language.Core;
using Qplc.Runtime.Denotation.Domains;
using Qplc.Runtime.Denotation.Matrices;

namespace Qplc.Runtime.Tracing;

/// <summary>The text of a configuration's M, V and ρ, each cut short to suit one line.</summary>
internal sealed record NodeText(string Term, ImmutableArray<(string Name, string Text)> Values, string State)
{
    private const int MaxLength = 120;
    private const int MaxValues = 12;
    private const int MaxValueNodes = 400;
    private const int MaxEntries = 16;
    private const int MaxQubits = 12;
    private const double NegligibleEntry = 1e-12;

    /// <summary>V on one line. The paper writes an empty assignment as a dot.</summary>
    public string Assignment
    {
        get
        {
            if (Values.IsEmpty)
                return "·";
            return string.Join(", ", Values.Select(value => $"{value.Name} = {value.Text}"));
        }
    }

    public static NodeText Of(CoreProgram program, PaperConfiguration configuration)
    {
        List<(string Name, string Text)> values = [];
        foreach (var (variable, value) in configuration.SortedValues.Take(MaxValues))
            values.Add((variable.Name, PrintValue(value)));
        if (configuration.Values.Count > MaxValues)
            values.Add(("…", "…"));

        var term = new TermText(program, MaxLength).Print(configuration.Term);
        return new NodeText(term, [.. values], PrintState(configuration.State));
    }

    /// <summary>The paper's pointer n is printed as <c>@n</c>, to tell it from a number.</summary>
    private static string PrintValue(PaperValue value)
    {
        if (value.Summand.NodeCount > MaxValueNodes)
            return "…";

        List<int> pointers = [.. value.Pointers()];
        SummandText printer = new(qubit => $"@{pointers[qubit] + 1}");
        return TermText.Truncate(printer.Print(value.Summand, value.Type), MaxLength);
    }

    /// <summary>The whole matrix if it is short, and otherwise its trace.</summary>
    private static string PrintState(Density state)
    {
        if (state.Trace == 0)
            return "0";
        if (state.QubitCount > MaxQubits || CountMatrixEntries(state) > MaxEntries)
            return $"{state.QubitCount} qubits, trace {KetNotation.Number(state.Trace)}";

        var terms =
            from term in state.ToNormalisedMatrix().Terms
            where term.Value.Magnitude > NegligibleEntry
            orderby term.Row, term.Column
            let basis = KetNotation.Basis(term.Row, state.QubitCount, term.Column, state.QubitCount)
            select (term.Value * state.Trace, basis);
        return KetNotation.Sum(terms, MaxEntries);
    }

    /// <summary>How many entries the matrix would have with its factors multiplied out.</summary>
    private static double CountMatrixEntries(Density state)
    {
        var count = 1.0;
        foreach (var factor in state.Factors)
            count *= factor.Entries.Count;
        return count;
    }
}
