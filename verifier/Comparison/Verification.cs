using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;
using Qplc.Runtime.Exploration;
using Qplc.Runtime.Interpretation;
using Qplc.Runtime.States;
using Qplc.Verifier.Simulation;

namespace Qplc.Verifier.Comparison;

internal enum Verdict
{
    Equal,
    Different,
    Inconclusive,
}

/// <summary>A file's verdict against its source, with the total trace distance and, unless they are equal, the reason.</summary>
internal sealed record Verification(Verdict Verdict, double Distance, string? Witness)
{
    private const double Tolerance = 1e-9;

    public static Verification Of(CoreProgram source, SourceText qasm, RunOptions options)
    {
        try
        {
            Simulator simulator = new(qasm, options.MaxSteps);
            if (simulator.Layout is not { } layout)
                return new(Verdict.Inconclusive, 1, "the file has no qplc layout header, which says where its results are");
            var inputs = source.Inputs.Where(input => !input.Wires.IsEmpty).Select(input => (input.Name, input.Wires.Length));
            return inputs.SequenceEqual(layout.Inputs.Select(input => (input.Name, input.Wires.Length)))
                ? Compare(new Interpreter(source, options with { AsChannel = true }).Run(), simulator.Run(asChannel: true))
                : new(Verdict.Different, 1, "the file's input wires are not the source's");
        }
        catch (DiagnosticException failure) when (failure.Diagnostic is { Code: Simulator.Fault } or { Severity: Severity.Limit })
        {
            return failure.Diagnostic.Code == Simulator.Fault
                ? new(Verdict.Different, 1, $"line {failure.Diagnostic.Span.Line} of the file: {failure.Message}")
                : new(Verdict.Inconclusive, 1, failure.Message);
        }
    }

    private static Verification Compare(Report source, Report file)
    {
        var (first, second) = (source.Outcomes.ToDictionary(outcome => outcome.Key), file.Outcomes.ToDictionary(outcome => outcome.Key));
        static Difference Between(double a, double b) => new(Math.Abs(a - b) / 2, null, a, b);
        List<(string Event, Difference Gap)> gaps =
        [
            ("the run aborts", Between(source.Abort, file.Abort)),
            ("the run never ends", Between(source.Diverge, file.Diverge)),
            .. first
                .Keys.Union(second.Keys)
                .Select(key =>
                    (
                        $"the result is {(key.Length == 0 ? "empty" : key)}",
                        (first.GetValueOrDefault(key), second.GetValueOrDefault(key)) switch
                        {
                            ({ } a, { } b) => a.State!.CompareWith(b.State!),
                            var (a, b) => Between(a?.Probability ?? 0, b?.Probability ?? 0),
                        }
                    )
                ),
        ];

        var distance = gaps.Sum(each => each.Gap.Distance);
        var unknown = source.Unresolved + file.Unresolved;
        if (distance + unknown <= Tolerance)
            return new(Verdict.Equal, distance, null);
        if (!(distance - unknown > Tolerance))
            return new(Verdict.Inconclusive, distance, $"a limit was reached with probability {unknown:G3} still running");

        var (what, gap) = gaps.MaxBy(each => each.Gap.Distance);
        var probe = gap.Probe is null ? "" : $" and a measurement finds {KetText.Describe(gap.Probe)}";
        return new(
            Verdict.Different,
            distance,
            $"{what}{probe}, with probability {gap.First:G9} in the source and {gap.Second:G9} in the file"
        );
    }
}
