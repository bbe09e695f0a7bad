using System.Diagnostics;
using System.Text.Json;
using Qplc.Language.Text;
using Qplc.Runtime.Decoding;
using Qplc.Runtime.Exploration;
using Qplc.Runtime.Interpretation;

namespace Qplc.Fuzz;

/// <summary>Runs compiled files on Microsoft's QDK, and compares the decoded counts with the interpreter's distribution.</summary>
internal sealed class QdkSample(string bridge) : IDisposable
{
    private const int Shots = 200;

    private readonly Process node = Process.Start(
        new ProcessStartInfo("node", [bridge]) { RedirectStandardInput = true, RedirectStandardOutput = true }
    )!;

    /// <summary>The QDK needs bits to report, and would never come back from a run that diverges.</summary>
    public static bool Suits(Case done) =>
        done is { Finding.Passed: true, Trial: CompileTrial { Measure: true } }
        && !done.Program.Features.Contains(Generation.Feature.Divergence);

    /// <summary>What went wrong, or null.</summary>
    public string? Check(Case done)
    {
        node.StandardInput.WriteLine(
            JsonSerializer.Serialize(
                new
                {
                    text = done.Finding.Qasm,
                    target = done.Trial.Name,
                    shots = Shots,
                }
            )
        );
        using var reply = JsonDocument.Parse(
            node.StandardOutput.ReadLine() ?? """{ "fault": "node stopped" }"""
        );
        if (reply.RootElement.TryGetProperty("fault", out var fault))
            return fault.GetString();
        SourceText counts = new("counts.json", reply.RootElement.GetProperty("counts").GetRawText());
        var seen = Decoder.Decode(new("generated.qasm", done.Finding.Qasm!), counts);
        return Disagreement(
            seen,
            new Interpreter(done.Program.Core, new(Measure: true)).Run(),
            done.Finding.Ending
        );
    }

    public void Dispose()
    {
        node.StandardInput.Close();
        node.WaitForExit();
        node.Dispose();
    }

    /// <summary>Overflow takes probability away from the source's results, so none may be much more frequent than it is there.</summary>
    private static string? Disagreement(Report seen, Report exact, Ending ending)
    {
        if (ending == Ending.Equal && seen.Overflow > 0)
            return "on the QDK, a file that was verified as equal overflows";
        var due = exact.Outcomes.ToDictionary(outcome => outcome.Key, outcome => outcome.Probability);
        return seen
            .Outcomes.Select(outcome =>
                (
                    What: $"the result is {outcome.Key}",
                    Frequency: outcome.Probability,
                    Due: due.GetValueOrDefault(outcome.Key)
                )
            )
            .Append((What: "the run aborts", Frequency: seen.Abort, Due: exact.Abort))
            .Where(each => each.Frequency > each.Due + Slack(Math.Min(each.Due, 1)))
            .Select(each =>
                $"on the QDK, with frequency {each.Frequency} for probability {each.Due:G4}, {each.What}"
            )
            .FirstOrDefault();
    }

    private static double Slack(double probability) =>
        probability < 1e-12 ? 0 : (6 * Math.Sqrt(probability * (1 - probability) / Shots)) + (3.0 / Shots);
}
