using System.Text.RegularExpressions;
using Qplc.Compiler;
using Qplc.Compiler.Options;
using Qplc.Compiler.Targets;
using Qplc.Language.Core;
using Qplc.Verifier.Comparison;

namespace Qplc.Fuzz;

/// <summary>
/// Checks the symbolic and lockstep methods against the dense one, on a compiled file and on a copy
/// that has lost a gate. Each may decline, but a verdict that it gives must be the dense method's.
/// </summary>
/// <param name="Seed">Chooses the gate.</param>
internal sealed partial record MethodTrial(Target Target, OptimisationLevel Level, int Seed)
    : Trial("methods", "verify")
{
    private const int Bound = 2;

    /// <summary>A file that has lost a gate may loop for long.</summary>
    private const long MaxSteps = 100_000;

    private static readonly IComparisonMethod[] Methods =
    [
        new SymbolicMethod(),
        new LockstepMethod { DeclinesSmall = false },
    ];

    public override string Flags =>
        $"--target {Target.Name} --optimize {Level.ToString().ToLowerInvariant()} --bound {Bound}";

    protected override Finding Check(CoreProgram program)
    {
        PipelineOptions options = new()
        {
            Target = Target,
            Bound = Bound,
            Level = Level,
        };
        var qasm = Pipeline.Compile(program, options).Text;
        var finding = Compare(program, qasm);
        if (!finding.Passed || GateStatement().Matches(qasm) is not { Count: > 0 } gates)
            return finding;

        var gate = gates[new Random(Seed).Next(gates.Count)];
        var ofMutant = Compare(program, qasm.Remove(gate.Index, gate.Length));
        return ofMutant.Passed ? finding : ofMutant;
    }

    /// <summary>The trial is skipped if every method declines.</summary>
    private static Finding Compare(CoreProgram program, string qasm)
    {
        CrossCheck check = new();
        Verification.Of(
            program,
            new("generated.qasm", qasm),
            new(MaxSteps: MaxSteps),
            new() { FirstMethod = check }
        );
        return check.Finding with { Qasm = qasm };
    }

    [GeneratedRegex(
        @"(?<=^ *)(h|x|y|z|s|t|cx|cz|ccx|swap|r[xyz]\(.*?\)|u3\(.*?\)) [^;]*;",
        RegexOptions.Multiline
    )]
    private static partial Regex GateStatement();

    private sealed class CrossCheck : IComparisonMethod
    {
        public string Name => "cross-check";

        public Finding Finding { get; private set; } = new(Ending.Skipped, "");

        public Verification TryCompare(Question question)
        {
            var dense = new Lazy<Verification>(() =>
                Verification.Guarded(() => new DenseMethod().TryCompare(question))
            );
            foreach (var method in Methods)
            {
                if (Finding.Passed && method.TryCompare(question) is { } result)
                    Finding = Judge(method, result, dense.Value);
            }

            return Verification.NotCompared("only the methods were compared");
        }

        private static Finding Judge(IComparisonMethod method, Verification result, Verification dense)
        {
            if (dense.Verdict == Verdict.Inconclusive)
                return new(Ending.Skipped, "");
            if (result.Verdict != dense.Verdict)
                return new(
                    Ending.Failed,
                    $"the {method.Name} method says {result.Verdict}, and the dense one {dense.Verdict}"
                );
            if (result.Overflow < dense.Overflow - Verification.Tolerance && result.Passes)
                return new(Ending.Failed, $"the {method.Name} method gives too small an overflow");
            return new(Ending.Equal, "");
        }
    }
}
