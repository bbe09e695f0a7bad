using Qplc.Language.Core;
using Qplc.Language.Layouts;
using Qplc.Language.Text;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.Interpretation;
using Qplc.Verifier.Simulation;

namespace Qplc.Verifier.Comparison;

/// <summary>Decides whether two reports, two programs or two files mean the same.</summary>
internal static class Equivalence
{
    /// <summary>Compares two reports. The names stand for them in the witness.</summary>
    public static Verification Of(Report first, Report second, string firstName, string secondName)
    {
        var gap = Gap.Between(first, second);
        var unresolved = first.Unresolved + second.Unresolved;
        if (gap.Total + unresolved <= Verification.Tolerance)
            return new Verification(Verdict.Equal, gap.Total, Witness: null);

        // Runs that did not finish, and rounding in solved loops, could each explain some of the gap.
        var uncertainty = unresolved + first.Rounding + second.Rounding;
        if (gap.Total - uncertainty > Verification.Tolerance)
            return new Verification(Verdict.Different, gap.Total, gap.Describe(firstName, secondName));
        return Verification.Unfinished(gap.Total, unresolved);
    }

    /// <summary>
    /// Compares two programs as channels. Input wires are matched in order, and results by name.
    /// </summary>
    public static Verification OfPrograms(CoreProgram first, CoreProgram second, RunOptions options) =>
        Verification.Guarded(() => ComparePrograms(first, second, options));

    /// <summary>
    /// Compares two compiled files as channels. If either has no header, it compares the
    /// distributions of their classical results.
    /// </summary>
    public static Verification OfFiles(SourceText first, SourceText second, SimulationOptions options) =>
        Verification.Guarded(() => CompareFiles(first, second, options));

    public static Verification OfFiles(SourceText first, SourceText second, long maxSteps) =>
        OfFiles(first, second, new SimulationOptions(maxSteps));

    private static Verification ComparePrograms(CoreProgram first, CoreProgram second, RunOptions options)
    {
        var firstName = first.Source.Name;
        var secondName = second.Source.Name;
        if (first.InputWireCount != second.InputWireCount)
        {
            return Verification.Mismatch(
                $"{firstName} has {first.InputWireCount} input wires, "
                    + $"and {secondName} has {second.InputWireCount}"
            );
        }

        ProgramSide firstSide = new(firstName, first, options);
        ProgramSide secondSide = new(secondName, second, options);
        return Methods.Decide(new(firstSide, secondSide));
    }

    private static Verification CompareFiles(SourceText first, SourceText second, SimulationOptions options)
    {
        var firstLayout = LayoutHeader.Read(first);
        var secondLayout = LayoutHeader.Read(second);
        if (firstLayout is null || secondLayout is null)
            return CompareForeignFiles(first, second, firstLayout ?? secondLayout, options);

        if (!InputSignature.Of(firstLayout).SequenceEqual(InputSignature.Of(secondLayout)))
            return Verification.Mismatch($"the input wires of {first.Name} are not those of {second.Name}");

        var withHeaders = options with { IgnoresHeader = false };
        FileSide firstSide = new(first.Name, first, withHeaders);
        FileSide secondSide = new(second.Name, second, withHeaders);
        return Methods.Decide(new(firstSide, secondSide));
    }

    /// <param name="onlyLayout">The header of one of the files, if either has one.</param>
    private static Verification CompareForeignFiles(
        SourceText first,
        SourceText second,
        ProgramLayout? onlyLayout,
        SimulationOptions options
    )
    {
        if (onlyLayout is not null && onlyLayout.OutputWires.Any())
        {
            return Verification.NotCompared(
                "one file's result has qubits, and the other has no header to say where its own are"
            );
        }

        var withoutHeaders = options with { IgnoresHeader = true };
        return ForeignResults.Compare(Run(first), Run(second), first.Name, second.Name);

        Report Run(SourceText file) => new Simulator(file, withoutHeaders).Run(asChannel: false);
    }
}
