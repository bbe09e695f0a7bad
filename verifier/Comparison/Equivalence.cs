using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Layouts;
using Qplc.Language.Text;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.Interpretation;
using Qplc.Verifier.Matching;
using Qplc.Verifier.Simulation;

namespace Qplc.Verifier.Comparison;

/// <summary>Decides whether two reports, two programs or two files mean the same.</summary>
internal static class Equivalence
{
    /// <summary>Compares two reports. The names stand for them in the witness.</summary>
    public static Verification Of(Report first, Report second, string firstName, string secondName) =>
        new ReportComparison(firstName, secondName, Verification.Tolerance).Compare(first, second);

    /// <summary>
    /// Compares two programs as channels. Input wires are matched in order, and results by name.
    /// </summary>
    public static Verification OfPrograms(
        CoreProgram first,
        CoreProgram second,
        RunOptions options,
        double tolerance = Verification.Tolerance
    )
    {
        ProgramSide firstSide = new(first.Source.Name, first, options);
        ProgramSide secondSide = new(second.Source.Name, second, options);
        if (first.InputWireCount != second.InputWireCount)
        {
            return Verification.Mismatch(
                $"{firstSide.Name} has {first.InputWireCount} input wires, "
                    + $"and {secondSide.Name} has {second.InputWireCount}"
            );
        }

        Question question = new(firstSide, secondSide) { Tolerance = tolerance };
        return Verification.Guarded(() => Methods.Decide(question));
    }

    /// <summary>Compares two files, by their headers if both have one.</summary>
    /// <param name="tolerance">By default, what the digits of the two files allow for.</param>
    public static Verification OfFiles(
        SourceText first,
        SourceText second,
        SimulationOptions options,
        double? tolerance = null
    )
    {
        if (tolerance is not { } allowed)
            return Tolerances.Compare([first, second], options, each =>
                OfFiles(first, second, options, each)
            );

        return Verification.Guarded(() =>
        {
            List<FileSide> readings = [];
            var result = CompareFiles(first, second, options, allowed, readings);
            var warnings = readings.SelectMany(side => side.Executable.Program.Warnings);
            return warnings.DistinctBy(warning => warning.Span).Aggregate(result, AddNote);
        });
    }

    private static Verification AddNote(Verification result, Diagnostic warning) => result.WithNote(warning);

    private static bool HasResultOf(ProgramLayout layout, FileSide file)
    {
        var width = ResultReader.ResultRegisters(file.Executable.Program).Sum(each => each.Type.Width);
        return width > 0 && width == layout.ResultWidth;
    }

    /// <param name="readings">Collects each reading of a file, for its warnings.</param>
    private static Verification CompareFiles(
        SourceText first,
        SourceText second,
        SimulationOptions options,
        double tolerance,
        List<FileSide> readings
    )
    {
        var firstLayout = LayoutHeader.Read(first);
        var secondLayout = LayoutHeader.Read(second);
        if (firstLayout is not null && secondLayout is not null)
            return CompareByHeaders(firstLayout, secondLayout);
        if ((firstLayout ?? secondLayout) is { } onlyLayout)
            return CompareByOneHeader(onlyLayout);
        return CompareAsForeign();

        Verification CompareByHeaders(ProgramLayout model, ProgramLayout own)
        {
            var (aligned, renames) = LayoutAlignment.Align(own, model);
            if (!InputSignature.Of(model).SequenceEqual(InputSignature.Of(aligned)))
                return Verification.Mismatch(
                    $"the input wires of {first.Name} are not those of {second.Name}"
                );

            var result = Decide(options, options with { AlignedHeader = aligned });
            if (renames.Count == 0)
                return result;
            return result.WithNote($"in {second.Name}, read {string.Join(", ", renames)}");
        }

        Verification CompareByOneHeader(ProgramLayout layout)
        {
            if (layout.OutputWires.Any())
            {
                return Verification.NotCompared(
                    "one file's result has qubits, and the other has no header to say where its own are"
                );
            }

            var headerless = Read(firstLayout is null ? first : second, options);
            var onZeros = HasResultOf(layout, headerless) ? CompareOnZeros(layout) : CompareAsForeign();
            if (layout.Inputs.IsEmpty)
                return onZeros;
            return new UnplacedInputs(layout, CompareByLayout).Decide(onZeros, headerless);
        }

        // The layout says that only 'result' counts, so scratch bits need not agree or be listed.
        Verification CompareOnZeros(ProgramLayout layout)
        {
            var byLayout = options with { IgnoresHeader = true, Layout = layout with { Inputs = [] } };
            return Decide(byLayout, byLayout);
        }

        // A file that has a header ignores the layout in its options.
        Verification CompareByLayout(ProgramLayout layout) =>
            Decide(options with { Layout = layout }, options with { Layout = layout });

        Verification CompareAsForeign()
        {
            var foreign = options with { IgnoresHeader = true };
            return new ForeignComparison(Read(first, foreign), Read(second, foreign), tolerance).Run();
        }

        Verification Decide(SimulationOptions ofFirst, SimulationOptions ofSecond) =>
            Methods.Decide(new(Read(first, ofFirst), Read(second, ofSecond)) { Tolerance = tolerance });

        FileSide Read(SourceText file, SimulationOptions ofFile)
        {
            FileSide side = new(file.Name, file, ofFile);
            readings.Add(side);
            return side;
        }
    }
}
