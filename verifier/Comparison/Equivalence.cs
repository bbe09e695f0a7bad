using Qplc.Language.Core;
using Qplc.Language.Layouts;
using Qplc.Language.Text;
using Qplc.Runtime.Exploration;
using Qplc.Runtime.Interpretation;
using Qplc.Verifier.Simulation;

namespace Qplc.Verifier.Comparison;

/// <summary>Says whether two things mean the same: equal, different or inconclusive.</summary>
internal static class Equivalence
{
    /// <summary>The names are for the witness.</summary>
    public static Verification Of(Report first, Report second, string firstName, string secondName)
    {
        var gap = Gap.Between(first, second);
        var unresolved = first.Unresolved + second.Unresolved;
        var doubt = unresolved + first.Rounding + second.Rounding;
        return gap.Total + unresolved <= Verification.Tolerance ? new(Verdict.Equal, gap.Total, null)
            : gap.Total - doubt > Verification.Tolerance
                ? new(Verdict.Different, gap.Total, gap.Describe(firstName, secondName))
            : Verification.Unfinished(gap.Total, unresolved);
    }

    /// <summary>Compares two programs as channels from their input wires, matched in order, to their results, matched by name.</summary>
    public static Verification OfPrograms(CoreProgram first, CoreProgram second, RunOptions options) =>
        Verification.Guarded(() =>
        {
            Report Run(CoreProgram program) =>
                new Interpreter(program, options with { AsChannel = true }).Run();
            var (a, b) = (first.Source.Name, second.Source.Name);
            return first.InputWireCount == second.InputWireCount
                ? Of(Run(first), Run(second), a, b)
                : new(
                    Verdict.Different,
                    1,
                    $"{a} has {first.InputWireCount} input wires, and {b} has {second.InputWireCount}"
                );
        });

    /// <summary>Compares two compiled files as channels, and any other two OpenQASM files by the distributions of their results.</summary>
    public static Verification OfFiles(SourceText first, SourceText second, SimulationOptions options) =>
        Verification.Guarded(() =>
        {
            var (mine, theirs) = (LayoutHeader.Read(first), LayoutHeader.Read(second));
            var areCompiled = mine is not null && theirs is not null;
            Report Run(SourceText file) =>
                new Simulator(file, options with { IgnoresHeader = !areCompiled }).Run(
                    asChannel: areCompiled
                );
            if (!areCompiled)
            {
                return (mine ?? theirs)?.OutputWires.Any() == true
                    ? new(
                        Verdict.Inconclusive,
                        1,
                        "one file's result has qubits, and the other has no header to say where its own are"
                    )
                    : ForeignResults.Compare(Run(first), Run(second), first.Name, second.Name);
            }

            return InputsOf(mine!).SequenceEqual(InputsOf(theirs!))
                ? Of(Run(first), Run(second), first.Name, second.Name)
                : new(
                    Verdict.Different,
                    1,
                    $"the input wires of {first.Name} are not those of {second.Name}"
                );
        });

    public static Verification OfFiles(SourceText first, SourceText second, long maxSteps) =>
        OfFiles(first, second, new SimulationOptions(maxSteps));

    public static IEnumerable<(string Name, int Wires)> InputsOf(CoreProgram program) =>
        program.Inputs.Where(input => !input.Wires.IsEmpty).Select(input => (input.Name, input.Wires.Length));

    public static IEnumerable<(string Name, int Wires)> InputsOf(ProgramLayout layout) =>
        layout.Inputs.Select(input => (input.Name, input.Wires.Length));
}
