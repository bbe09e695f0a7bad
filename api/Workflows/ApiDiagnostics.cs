using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Api.Workflows;

/// <summary>Every diagnostic that this project raises. docs/errors.md explains each code.</summary>
internal static class ApiDiagnostics
{
    private const int NoBoundMeetsCode = 1005;
    private const int TooMuchOverflowCode = 1006;
    private const int TooManyQubitsCode = 1020;
    private const int QubitsUnmeasuredCode = 1110;
    private const int NothingMeasuredCode = 1111;
    private const int UnfinishedCode = 2002;
    private const int TooManyShotsCode = 2010;

    public static DiagnosticException NoBoundMeets(
        SourceText source,
        int bound,
        double overflow,
        double allowed
    )
    {
        var message =
            $"no bound up to {bound} keeps overflow within {allowed}: "
            + $"there its probability is {overflow:G6}";
        Diagnostic limit = new(Severity.Limit, NoBoundMeetsCode, new(source, 0, 0), message);
        return new(limit with { Help = "allow more overflow, or give --bound" });
    }

    public static DiagnosticException TooMuchOverflow(int bound, double overflow, double allowed)
    {
        var message =
            $"at --bound {bound} the probability of overflow is {overflow:G6}, "
            + $"above --max-overflow {allowed}";
        return new(new Diagnostic(Severity.Error, TooMuchOverflowCode, default, message));
    }

    /// <param name="needed">The fewest that the compiler could manage with.</param>
    public static DiagnosticException TooManyQubits(SourceText source, int needed, int allowed)
    {
        const string Help =
            "raise --max-qubits, or lower --bound or the inputs; "
            + "--optimize qubits may need fewer, but assumes that there is no noise";
        var message = $"the circuit needs {needed} qubits, and --max-qubits allows {allowed}";
        return DiagnosticException.Limit(TooManyQubitsCode, new(source, 0, 0), message, Help);
    }

    public static Diagnostic QubitsUnmeasured(SourceText source, int qubits)
    {
        var message = $"a device returns only bits, and the result has unmeasured qubits ({qubits})";
        return new(Severity.Warning, QubitsUnmeasuredCode, new(source, 0, 0), message)
        {
            Help = "add --measure",
        };
    }

    public static Diagnostic NothingMeasured(SourceText source, bool hasQubits)
    {
        const string Message =
            "the circuit measures nothing, so a device gives no counts, and Qiskit's Sampler raises an error";
        Diagnostic warning = new(Severity.Warning, NothingMeasuredCode, new(source, 0, 0), Message);
        if (hasQubits)
            return warning with { Help = "add --measure" };
        return warning with
        {
            Help =
                "the result is known without a run; to keep its measurements, use --measure --optimize none",
        };
    }

    public static DiagnosticException TooManyShotsToList(long shots, int limit)
    {
        var message = $"there are {shots} shots, and at most {limit} can be listed one by one";
        return DiagnosticException.Limit(TooManyShotsCode, default, message, "use their counts");
    }

    public static Diagnostic RunUnfinished(double unresolved, bool wasSampled)
    {
        var limit = Unfinished(
            $"probability {unresolved:G3} was still running "
                + "at the limit on steps (--max-steps) or on branches"
        );
        if (wasSampled)
            return limit;
        return limit with { Help = "--shots samples a distribution that is too large to list" };
    }

    public static Diagnostic TraceUnfinished(double unresolved) =>
        Unfinished(
            $"probability {unresolved:G3} was still running at the limit of --max-nodes or --max-steps"
        );

    public static Diagnostic MapUnfinished(double unresolved) =>
        Unfinished(
            $"on one input, probability {unresolved:G3} was still running "
                + "at the limit on steps (--max-steps)"
        );

    public static Diagnostic ExpectationUnfinished(string program, double unresolved) =>
        Unfinished(
            $"{program} reached a limit (see --max-steps) with probability {unresolved:G3} still running"
        );

    private static Diagnostic Unfinished(string message) =>
        new(Severity.Limit, UnfinishedCode, default, message);
}
