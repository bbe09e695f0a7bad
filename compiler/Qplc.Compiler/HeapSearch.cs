using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Qplc.Compiler.CoreTerms;
using Qplc.Compiler.Heap.Dependence;
using Qplc.Compiler.Heap.Terms;
using Qplc.Compiler.Heap.Translation;
using Qplc.Compiler.Heuristics;
using Qplc.Compiler.Options;
using Qplc.Language.Core;

namespace Qplc.Compiler;

/// <summary>
/// Chooses between the heap machine and the specialiser. A specialised circuit is optimised and
/// easy to read, so it is kept unless it is much larger, much wider, or overflows needlessly.
/// </summary>
internal static partial class HeapSearch
{
    /// <summary>The machine, or null if the specialiser should compile the program.</summary>
    /// <param name="program">Is monomorphic.</param>
    public static Candidate? TryMachine(CoreProgram program, Pipeline pipeline, PipelineOptions options)
    {
        if (!options.Target.HasArrays || options.Heap == HeapUse.Never)
            return null;

        // The user's limits must not choose, so they apply only to what has been chosen.
        var trial = options.WithDefaultLimits();
        try
        {
            var machine = Choose(program, pipeline, trial);
            if (machine is not null)
                LogChosen(options.Logger);
            return machine;
        }
        catch (UnsuitableException unsuitable)
        {
            LogUnsuitable(options.Logger, unsuitable.Message);
            return null;
        }
    }

    private static Candidate? Choose(CoreProgram program, Pipeline pipeline, PipelineOptions options)
    {
        if (options.Heap == HeapUse.Always)
            return pipeline.Fork(options).CompileToHeap(Translator.Run(program), options);
        if (!MeasuresAndHasData(program))
            return null;

        var translated = Translator.Run(program);
        if (!MeasuredShapes.MayOccurIn(translated))
            return null;

        var machine = pipeline.Fork(options).CompileToHeap(translated, options);
        if (IsBetterThanSpecialising(machine, pipeline, options))
            return machine;
        return null;
    }

    /// <summary>Spares the longest sources, which are plain lists of gates, from being translated.</summary>
    private static bool MeasuresAndHasData(CoreProgram program)
    {
        var bodies = program.Procedures.Values.Select(procedure => procedure.Body).Append(program.Main);
        var terms = bodies.SelectMany(body => body.DescendantsAndSelf()).Select(found => found.Term);
        return terms.Any(term => term is Fold or NewQubits or Call) && terms.Any(term => term is Measure);
    }

    private static bool IsBetterThanSpecialising(
        Candidate machine,
        Pipeline pipeline,
        PipelineOptions options
    )
    {
        // The specialiser may yet find that no run overflows, which is worth waiting for.
        var fuel = CanOverflow(machine) ? Thresholds.BoundedRivalFuel : Thresholds.RivalFuel;
        var quiet = options with { MaxSteps = fuel, Observer = null, Logger = NullLogger.Instance };
        if (pipeline.Fork(quiet).TrySpecialiseAndLower(quiet, Thresholds.MaxRivalSize) is not { } rival)
            return true;
        if (CanOverflow(machine) != CanOverflow(rival))
            return CanOverflow(rival);

        var qubits = machine.Placed.Width;
        var rivalQubits = rival.Placed.Width;
        if (qubits > rivalQubits)
            return false;

        var isTooWide = rivalQubits > Thresholds.HeapAdvantage * qubits + Thresholds.SpareRivalQubits;
        var maxSize = Math.Max(Thresholds.MaxSmallCircuitSize, Thresholds.HeapAdvantage * SizeOf(machine));
        return isTooWide || SizeOf(rival) > maxSize;
    }

    private static bool CanOverflow(Candidate candidate) =>
        candidate.Placed.Circuit.Layout.OverflowBit is not null;

    /// <summary>About the number of statements in the file.</summary>
    private static long SizeOf(Candidate candidate)
    {
        var circuit = candidate.Placed.Circuit;
        var operations = circuit.Body.AllOperations().LongCount();
        return operations + circuit.Result.Length - circuit.StoredResultBits;
    }

    [LoggerMessage(LogLevel.Information, "compiled the program as a heap machine")]
    private static partial void LogChosen(ILogger logger);

    [LoggerMessage(LogLevel.Information, "a heap machine does not suit the program: {Reason}")]
    private static partial void LogUnsuitable(ILogger logger, string reason);
}
