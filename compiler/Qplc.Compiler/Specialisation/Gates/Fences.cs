using Qplc.Compiler.Diagnostics;
using Qplc.Compiler.Heuristics;
using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.Reals;
using Qplc.Compiler.Specialisation.State;
using Qplc.Language.Core;
using Barrier = Qplc.Language.Core.Barrier;

namespace Qplc.Compiler.Specialisation.Gates;

/// <summary>Evaluates <c>barrier</c> and <c>delay</c>, on every wire that their operands may hold.</summary>
internal sealed class Fences(SpecialisationContext context)
{
    private const string Use = "this duration";

    public void Emit(Barrier barrier, SymbolicState state) =>
        state.Operations.AddRange(FenceOn(barrier.Operands, delay: null, state));

    /// <summary>A measured duration is a delay for each of its values.</summary>
    public void Emit(Delay delay, SymbolicState state)
    {
        var variables = FormulaReader.ValuesOf([delay.Duration], state);
        ImmutableArray<PartialReal> values = [.. variables.Values];
        if (!context.Options.Target.HasDelay)
        {
            if (values.All(value => value is KnownReal))
                DurationAt(values);
            state.Operations.AddRange(FenceOn(delay.Operands, delay: null, state));
            return;
        }

        if (values.Any(value => value.Has(RealTraits.Open)))
            throw new Floats(context).Refusal(Use, values);
        var cases = CaseAnalysis.TryRun(values, state.PathCondition, Thresholds.MaxCaseWork)
            ?? throw new Floats(context).Refusal(Use, values);
        state.Operations.AddRange(cases.ToBlock(known => FenceOn(delay.Operands, DurationAt(known), state)));

        Duration DurationAt(ImmutableArray<PartialReal> known)
        {
            FormulaReader reader = new(variables.Keys.Zip(known).ToDictionary());
            return Check(reader.Read(delay.Duration, []), delay.Unit);
        }
    }

    private Duration Check(PartialReal? amount, TimeUnit unit)
    {
        if (
            amount is not KnownReal { Value: >= 0 and var value }
            || (unit == TimeUnit.Dt && !double.IsInteger(value))
        )
            throw CompilerDiagnostics.BadDuration(context.CurrentSpan);
        return new Duration(value, unit.ToString().ToLowerInvariant());
    }

    private Block FenceOn(ImmutableArray<Variable> operands, Duration? delay, SymbolicState state)
    {
        ImmutableArray<Wire> wires = [.. operands.SelectMany(operand => state.Variables[operand].Wires())];
        context.ConsumeFuel(Thresholds.GateFuel + wires.Length / Thresholds.ItemsPerFuel);
        if (wires.IsEmpty)
            return [];
        return [new Fence(wires, delay) { Span = context.CurrentSpan }];
    }
}
