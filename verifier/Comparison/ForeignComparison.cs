using Qplc.Language.Layouts;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.Symbolic.Execution;
using Qplc.Verifier.Matching;
using Qplc.Verifier.Symbolic;

namespace Qplc.Verifier.Comparison;

/// <summary>
/// Compares two files that no header describes. If they measure, it compares their classical
/// results from |0…0⟩. If they do not, it compares them as channels on their qubits.
/// </summary>
internal sealed class ForeignComparison(FileSide first, FileSide second, double tolerance)
{
    private readonly ForeignFile firstFile = new(first.Executable);
    private readonly ForeignFile secondFile = new(second.Executable);

    public Verification Run()
    {
        ResultMatching matching = new(firstFile, secondFile);
        if (!firstFile.ObservesQubits && !secondFile.ObservesQubits)
            return CompareUnmeasured(matching);

        var result = CompareResults(matching);
        if (result is { Passes: false })
            return result;
        if (!firstFile.ObservesQubits || !secondFile.ObservesQubits)
            return Verification.NotCompared("only one of the files has a measurement in its results");
        if (result is null || matching.Unmatched is not null)
            return NotMatched(matching);
        return result;
    }

    private static Verification NotMatched(ResultMatching matching)
    {
        var results = matching.Unmatched ?? "they have none in common";
        return Verification.NotCompared($"the results of the two files cannot be matched: {results}");
    }

    /// <summary>Null if no results go together.</summary>
    private Verification? CompareResults(ResultMatching matching)
    {
        if (matching.FirstColumns.Count == 0)
            return null;

        MarginalSide firstPart = new(first, matching.FirstColumns);
        MarginalSide secondPart = new(second, matching.SecondColumns);
        Question question = matching.IsIdentity ? new(first, second) : new(firstPart, secondPart);
        var result = Methods.Decide(question with { AsChannel = false, Tolerance = tolerance });
        if (result.Verdict == Verdict.Different && matching.IsGuess && MayBeReordered(firstPart, secondPart))
        {
            var reason =
                $"the results differ as they were matched, but may not in another order: {result.Witness}";
            result = result with { Verdict = Verdict.Inconclusive, Witness = reason };
        }

        if (result.Verdict == Verdict.Different && matching.EndsWithHelpers)
            result = CompareWithoutHelpers(matching, result);

        var names = string.Join(", ", matching.FirstColumns.Select(column => column.Name));
        result = result.Covering($"the distribution of {names}, with every qubit starting in |0⟩");
        return matching.Notes.Aggregate(result, (noted, note) => noted.WithNote(note));
    }

    /// <summary>Two files may use their helpers differently, so only the other results can prove a fault.</summary>
    private Verification CompareWithoutHelpers(ResultMatching matching, Verification withHelpers)
    {
        MarginalSide firstPart = new(first, matching.FirstColumns[..^1]);
        MarginalSide secondPart = new(second, matching.SecondColumns[..^1]);
        var result = Methods.Decide(new(firstPart, secondPart) { AsChannel = false, Tolerance = tolerance });
        if (!result.Passes)
            return result;

        var reason = $"the files differ only in bits that may be helpers: {withHelpers.Witness}";
        return withHelpers with { Verdict = Verdict.Inconclusive, Witness = reason };
    }

    /// <summary>Whether the two agree in what no reordering of the last column's bits can change.</summary>
    private bool MayBeReordered(Side one, Side other)
    {
        ReportComparison comparison = new(one.Name, other.Name, tolerance);
        return comparison.Compare(Unordered(one), Unordered(other)).Verdict != Verdict.Different;
    }

    /// <summary>Each result keeps its number of ones, and its rank among the results with as many.</summary>
    private static Report Unordered(Side side)
    {
        var report = side.Run(asChannel: false);
        var groups = report.Outcomes.OrderByDescending(outcome => outcome.Probability).GroupBy(Invariant);
        var ranked = groups.SelectMany(group => group.Select(Rank));
        return report with { Outcomes = [.. ranked] };

        static Outcome Rank(Outcome outcome, int rank) =>
            new([(Invariant(outcome), $"{rank}")], outcome.Probability);

        static string Invariant(Outcome outcome)
        {
            var ones = outcome.Values[^1].Text.Count(digit => digit == '1');
            return $"{string.Concat(outcome.Values[..^1])} {ones}";
        }
    }

    private Verification CompareUnmeasured(ResultMatching matching)
    {
        if (QubitMatching.Of(firstFile, secondFile) is not { } qubits)
        {
            return Verification.NotCompared(
                "neither file has a measured result, and one uses a qubit that the other lacks"
            );
        }

        var classical = CompareResults(matching);
        if (classical is { Passes: false })
            return classical;
        if (matching.Unmatched is not null && qubits.Count == 0)
            return NotMatched(matching);
        if (qubits.Count > 0)
            return CompareChannels(qubits);
        return classical ?? Verification.NotCompared("neither file uses a qubit or writes a result");
    }

    private Verification CompareChannels(QubitMatching qubits)
    {
        Question question = new(WithLayout(first, qubits.First), WithLayout(second, qubits.Second))
        {
            Tolerance = tolerance,
        };

        // A channel takes twice the qubits of a state, so a state may still fit and show a difference.
        var result = Verification.Guarded(() => Methods.Decide(question));
        if (result.Verdict == Verdict.Inconclusive && CompareOnZeros(question) is { } onZeros)
            result = onZeros;

        if (result.Verdict == Verdict.Different && !qubits.IsCertain)
        {
            var reason =
                $"the files declare different qubits, and differ if those go in order: {result.Witness}";
            return result with { Verdict = Verdict.Inconclusive, Witness = reason };
        }

        return result.Covering($"the channel on {Coverage.Count(qubits.Count, "qubit")}, up to global phase");
    }

    private static Verification? CompareOnZeros(Question question)
    {
        var result = Verification.Guarded(() => Methods.Decide(question with { AsChannel = false }));
        if (result.Verdict != Verdict.Different)
            return null;
        return result with { Witness = $"from |0…0⟩, {result.Witness}" };
    }

    private static FileSide WithLayout(FileSide side, ProgramLayout layout) =>
        new(side.Name, side.File, side.Options with { Layout = layout });

    /// <summary>Some of a file's results, under the names that they are compared by.</summary>
    private sealed class MarginalSide(FileSide file, List<ResultColumn> columns) : Side(file.Name)
    {
        public override int InputWireCount => 0;

        public override bool HasOutputQubits => false;

        public override (int Qubits, int Bits)? DeclaredSize => file.DeclaredSize;

        public override bool MayHaveLoop => file.MayHaveLoop;

        public override ISymbolicProgram? Symbolic
        {
            get
            {
                List<OutputLayout> outputs =
                [
                    .. columns.Select(column => column.AsOutput).OfType<OutputLayout>(),
                ];
                if (outputs.Count < columns.Count)
                    return null;
                return new SymbolicFile(file.Executable, file.Options.MaxSteps) { Outputs = outputs };
            }
        }

        protected override Report Explore(bool asChannel) =>
            ResultColumn.Marginal(file.Run(asChannel), columns);
    }
}
