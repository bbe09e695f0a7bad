using System.Text.RegularExpressions;
using Qplc.Compiler;
using Qplc.Compiler.Targets;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Verifier.Comparison;

namespace Qplc.Fuzz;

internal enum Ending
{
    Equal,
    Bounded,

    /// <summary>The verifier reached a limit.</summary>
    Inconclusive,

    /// <summary>The compiler reached a limit.</summary>
    Refused,
    Failed,
}

internal sealed partial record Finding(Ending Ending, string Message = "", string? Qasm = null)
{
    public bool Passed => Ending is Ending.Equal or Ending.Bounded;

    /// <summary>The message without its numbers, names and values, so that findings with one cause fall together.</summary>
    public string Kind => $"{Ending}: {Particulars().Replace(Message.Split('\n')[0], "_")}";

    [GeneratedRegex(@"(?<=the result is ).*|'[^']*'|(?<!QPL\d*)\d[\d.]*(E[-+]\d+)?")]
    private static partial Regex Particulars();
}

/// <summary>One way to compile a program, and the checks on what comes out.</summary>
internal sealed record Trial(Target Target, OptimisationLevel Level, int Bound, bool Measure)
{
    private const long StepLimit = 2_000_000;

    public string Flags =>
        $"--target {Target.Name} --optimize {Level.ToString().ToLowerInvariant()} --bound {Bound}{(Measure ? " --measure" : "")}";

    /// <summary>Compiles and verifies. At the default level, also compares the cost with that of no optimisation.</summary>
    public Finding Run(Func<CoreProgram> elaborate)
    {
        try
        {
            var program = elaborate();
            var qasm = Compile(program, Level);
            var verification = Verification.Of(program, new("generated.qasm", qasm), new(Measure, MaxSteps: StepLimit));
            var ending = Enum.TryParse<Ending>(verification.Verdict.ToString(), out var same) ? same : Ending.Failed;
            Finding finding = new(ending, verification.Witness ?? "", qasm);
            return finding.Passed && Level == OptimisationLevel.Gates && Waste(program, qasm) is { } waste
                ? new(Ending.Failed, waste, qasm)
                : finding;
        }
        catch (DiagnosticException failure)
        {
            var ending = failure.Diagnostic.Severity == Severity.Limit ? Ending.Refused : Ending.Failed;
            return new(ending, $"QPL{failure.Diagnostic.Code:D4} {failure.Message}");
        }
        catch (Exception crash)
        {
            return new(Ending.Failed, $"{crash.GetType().Name} in {crash.TargetSite?.Name}: {crash.Message}\n{crash.StackTrace}");
        }
    }

    private string Compile(CoreProgram program, OptimisationLevel level)
    {
        PipelineOptions options = new() { Target = Target, Bound = Bound, Level = level, Measure = Measure, MaxSteps = StepLimit };
        return Pipeline.Compile(program, options).Text;
    }

    private string? Waste(CoreProgram program, string qasm)
    {
        var (optimised, plain) = (Cost.Of(qasm), Cost.Of(Compile(program, OptimisationLevel.None)));
        return optimised.Qubits > plain.Qubits ? $"optimising takes {optimised.Qubits} qubits, up from {plain.Qubits}"
            : optimised.TwoQubitGates > plain.TwoQubitGates
                ? $"optimising takes {optimised.TwoQubitGates} two-qubit gates, up from {plain.TwoQubitGates}"
            : null;
    }
}
