using Qplc.Language.Core;
using Qplc.Runtime.Denotation;

namespace Qplc.Runtime.Tracing;

/// <summary>The parts M, V and ρ of a configuration, each cut short to suit one line.</summary>
internal sealed record NodeText(string Term, ImmutableArray<(string Name, string Text)> Values, string State)
{
    private const int Longest = 120;
    private const int MaxValues = 12;
    private const int MaxParts = 400;
    private const int MaxEntries = 16;
    private const int MaxQubits = 12;

    public string Assignment =>
        Values.IsEmpty ? "·" : string.Join(", ", Values.Select(value => $"{value.Name} = {value.Text}"));

    public static NodeText Of(CoreProgram program, PaperConfiguration configuration)
    {
        var values = configuration
            .SortedValues.Take(MaxValues)
            .Select(each => (each.Key.Name, Print(each.Value)));
        return new(
            new TermText(program, Longest).Print(configuration.Term),
            [.. configuration.Values.Count > MaxValues ? values.Append(("…", "…")) : values],
            Print(configuration.State)
        );
    }

    /// <summary>The paper's pointer n is <c>@n</c>, so that it cannot be taken for a number.</summary>
    private static string Print(PaperValue value)
    {
        if (value.Summand.Parts > MaxParts)
            return "…";
        List<int> pointers = [.. value.Pointers()];
        return TermText.Shorten(
            new SummandText(qubit => $"@{pointers[qubit] + 1}").Print(value.Summand, value.Type),
            Longest
        );
    }

    /// <summary>The whole matrix if it is short, and otherwise its trace.</summary>
    private static string Print(Density state)
    {
        var entries = state.Factors.Aggregate(1.0, (count, factor) => count * factor.Entries.Count);
        if (state.Trace == 0 || state.Count > MaxQubits || entries > MaxEntries)
            return state.Trace == 0 ? "0" : $"{state.Count} qubits, trace {KetNotation.Number(state.Trace)}";
        var whole = DensityFactor
            .Product(state.Factors)
            .InOrder([.. Enumerable.Range(0, state.Count).Reverse()]);
        var terms = whole
            .Entries.Where(entry => entry.Value.Magnitude > 1e-12)
            .OrderBy(entry => entry.Key)
            .Select(entry =>
                (
                    entry.Value * state.Trace,
                    KetNotation.Basis(entry.Key.Row, state.Count, entry.Key.Column, state.Count)
                )
            );
        return KetNotation.Sum(terms, MaxEntries);
    }
}
