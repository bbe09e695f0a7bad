using System.Diagnostics;
using System.Text.Json;
using Qplc.Fuzz.Generation;
using Qplc.Language.Text;
using Qplc.Runtime.Decoding;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.Interpretation;

namespace Qplc.Fuzz;

/// <summary>
/// Runs compiled files on Microsoft's QDK, and compares the decoded counts with the interpreter's
/// distribution.
/// </summary>
/// <param name="bridge">A Node script that answers each line of JSON with another.</param>
internal sealed class QdkSample(string bridge) : IDisposable
{
    private const int Shots = 200;
    private const double Impossible = 1e-12;

    private readonly Process node = StartNode(bridge);

    /// <summary>
    /// The QDK needs bits to report, never returns from a run that diverges, refuses a delay, and
    /// cannot be given an input through this bridge.
    /// </summary>
    public static bool CanRun(Case finished) =>
        finished is { Finding.Passed: true, Trial: CompileTrial { Measure: true } }
        && !finished.Program.Features.Contains(Feature.Divergence)
        && !finished.Finding.Qasm!.Contains("input float", StringComparison.Ordinal)
        && !finished.Finding.Qasm.Contains("delay[", StringComparison.Ordinal);

    /// <summary>Says what went wrong, or returns null.</summary>
    public string? FindFault(Case sampled)
    {
        var qasm = sampled.Finding.Qasm!;
        using var reply = Ask(qasm, ((CompileTrial)sampled.Trial).Target.Name);
        if (reply.RootElement.TryGetProperty("fault", out var fault))
            return fault.GetString();

        SourceText counts = new("counts.json", reply.RootElement.GetProperty("counts").GetRawText());
        Decoder decoder = new(new SourceText("generated.qasm", qasm));
        var seen = decoder.Decode(decoder.Read(counts, new CountsOptions()));
        if (sampled.Finding.Ending == Ending.Equal && seen.Overflow > 0)
            return "on the QDK, a file that was verified as equal overflows";

        var exact = new Interpreter(sampled.Program.Core, new(Measure: true)).Run();
        return FindExcess(seen, exact);
    }

    public void Dispose()
    {
        node.StandardInput.Close();
        node.WaitForExit();
        node.Dispose();
    }

    private static Process StartNode(string script)
    {
        ProcessStartInfo start = new("node", [script]);
        start.RedirectStandardInput = true;
        start.RedirectStandardOutput = true;
        return Process.Start(start)!;
    }

    /// <summary>
    /// Overflow takes probability away from the source's results. So a result may be rarer than it
    /// is in the source, but not much more frequent.
    /// </summary>
    private static string? FindExcess(Report seen, Report exact)
    {
        var probabilities = exact.Outcomes.ToDictionary(each => each.Key, each => each.Probability);
        foreach (var outcome in seen.Outcomes)
        {
            var probability = probabilities.GetValueOrDefault(outcome.Key);
            if (IsTooFrequent(outcome.Probability, probability))
                return Describe($"the result is {outcome.Key}", outcome.Probability, probability);
        }

        if (IsTooFrequent(seen.Abort, exact.Abort))
            return Describe("the run aborts", seen.Abort, exact.Abort);
        return null;
    }

    /// <summary>Allows six standard deviations, and three shots more for a rare result.</summary>
    private static bool IsTooFrequent(double frequency, double probability)
    {
        if (probability < Impossible)
            return frequency > probability;

        var variance = probability * Math.Max(0, 1 - probability) / Shots;
        return frequency > probability + 6 * Math.Sqrt(variance) + 3.0 / Shots;
    }

    private static string Describe(string what, double frequency, double probability) =>
        $"on the QDK, with frequency {frequency} for probability {probability:G4}, {what}";

    private JsonDocument Ask(string qasm, string target)
    {
        var request = new
        {
            text = qasm,
            target,
            shots = Shots,
        };
        node.StandardInput.WriteLine(JsonSerializer.Serialize(request));
        var reply = node.StandardOutput.ReadLine() ?? """{ "fault": "node stopped" }""";
        return JsonDocument.Parse(reply);
    }
}
