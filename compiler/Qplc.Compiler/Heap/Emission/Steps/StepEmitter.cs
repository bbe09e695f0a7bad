using Qplc.Compiler.Heap.Emission.Code;
using Qplc.Compiler.Heap.Emission.Storage;
using Qplc.Compiler.Heap.Terms;
using Qplc.Compiler.Options;
using Qplc.Compiler.Specialisation.State;
using Qplc.Language.Core;
using Barrier = Qplc.Language.Core.Barrier;
using Variables = System.Collections.Generic.Dictionary<
    Qplc.Language.Core.Variable,
    Qplc.Compiler.Heap.Emission.Storage.Value
>;

namespace Qplc.Compiler.Heap.Emission.Steps;

/// <summary>
/// Emits the terms that have no block inside them and make no call. Each result goes in a new
/// register, so a value stays where it is until the back edge of a loop, or a recursive call.
/// </summary>
internal sealed class StepEmitter(EmissionContext context, Memory memory, PipelineOptions options)
{
    private readonly ScalarEmitter scalars = new(context, memory.Pool, options);
    private readonly ListEmitter lists = new(context, memory);

    public static Value Take(Variables variables, Variable variable)
    {
        if (!variables.Remove(variable, out var value))
            throw new InvalidOperationException($"'{variable}' is not live.");
        return value;
    }

    /// <summary>A register is named after the first variable of the source that it is part of.</summary>
    public static void Bind(Variables variables, Variable variable, Value value)
    {
        variables[variable] = value;
        foreach (var register in value.Registers.Where(register => register.Hint == NameHint.None))
            register.Hint = NameHint.Of(variable);
    }

    /// <summary>Changes the variables, and returns whether any run goes on.</summary>
    public bool Emit(Term term, Variables variables)
    {
        switch (term)
        {
            case Abort { IsUnreachable: true }:
                context.Code.Emit(new Stop(StopReason.Unreachable));
                return false;
            case Abort:
                context.AbortIf(Condition.True);
                return false;
            case Barrier:
                memory.Pool.EmitBarrier();
                return true;
            case Unitary unitary:
                scalars.Emit(unitary, variables);
                return true;
            case Discard discard:
                var discarded = Take(variables, discard.Source);
                if (discarded.Shape == Shape.Qubit)
                    memory.Pool.Give(discarded);
                return true;
            case Unpair unpair:
                var (first, second) = Take(variables, unpair.Source).Split();
                Bind(variables, unpair.First, first);
                Bind(variables, unpair.Second, second);
                return true;
            case TakeItems take:
                lists.Take(take, Take(variables, take.List), variables);
                return true;
            default:
                var (target, value) = Evaluate(term, variables);
                if (value is not null)
                    Bind(variables, target, value);
                return value is not null;
        }
    }

    private static List<Value> TakeAll(Variables variables, ImmutableArray<Variable> taken) =>
        [.. taken.Select(variable => Take(variables, variable))];

    private (Variable Target, Value? Value) Evaluate(Term term, Variables variables)
    {
        return term switch
        {
            Move move => (move.Target, Consume(move.Source)),
            Copy copy => (copy.Target, variables[copy.Source]),
            NewUnit unit => (unit.Target, Value.Unit),
            Pair pair => (pair.Target, Value.Pair(Consume(pair.First), Consume(pair.Second))),
            Wrap wrap => (wrap.Target, Consume(wrap.Source).Wrap(wrap.Side, wrap.Shape)),
            Unwrap unwrap => (unwrap.Target, Consume(unwrap.Source).Unwrap(unwrap.Side)),
            NewQubit qubit => (qubit.Target, memory.Pool.Take()),
            InputQubit input => (input.Target, Value.Of(Shape.Qubit, Assembler.Constant(input.Wire))),
            Measure measure => (measure.Target, Measure(Consume(measure.Source))),
            NullPointer pointer => (pointer.Target, Value.Of(pointer.Type, Assembler.Constant(0))),
            NewCell cell => (cell.Target, memory.CellsOf(cell.Type).Create(Consume(cell.Source))),
            OpenCell cell => (cell.Target, Open(Consume(cell.Source))),
            PutItems put => (put.List, Put(put, variables)),
            ListLength length => (length.Target, scalars.Fit(lists.LengthOf(variables[length.List]))),
            Numeral numeral => (numeral.Target, scalars.Fit(Assembler.Constant(numeral.Value))),
            Predecessor step => (step.Target, Predecessor(Consume(step.Source).Number)),
            TripCount count => (count.Target, TripCount(variables[count.From], variables[count.To])),
            LoopCounter counter => (counter.Target, CounterOf(counter, variables)),
            Primitive step => (step.Target, scalars.Evaluate(step, TakeAll(variables, step.Operands))),
            RealValue real => (real.Target, scalars.Evaluate(real, variables)),
            InputReal input => (input.Target, Value.Of(Shape.Real, new OpenInput(input.Name))),
            _ => throw new UnreachableException($"Unknown term {term.GetType().Name}."),
        };

        Value Consume(Variable variable) => Take(variables, variable);
    }

    private Value Measure(Value qubit)
    {
        var outcome = memory.Pool.Measure(qubit);
        memory.Pool.Give(qubit);
        return Value.Of(Shape.Bit, outcome);
    }

    private Value Open(Value pointer) => memory.CellsOf(pointer.Shape).Open(pointer.Number);

    private Value Put(PutItems put, Variables variables)
    {
        TakeAll(variables, put.Indices);
        return lists.Put(Take(variables, put.Rest), TakeAll(variables, put.Items));
    }

    private Value Predecessor(Number number)
    {
        var less = number with { Offset = number.Offset - 1 };
        if (number.Counter is null)
            return Value.Of(Shape.Number, less);
        return context.Keep(Shape.Number, less);
    }

    private Value TripCount(Value from, Value to)
    {
        if (from.Number == Assembler.Constant(0))
            return to;
        if (from.Number.Counter is null && to.Number.Counter is null)
            return Value.Of(
                Shape.Number,
                Assembler.Constant(Math.Max(0, to.Number.Offset - from.Number.Offset))
            );

        var count = context.Keep(Shape.Number, Assembler.Constant(0));
        var difference = Calculate(ArithmeticOperator.Subtract, to.Number, from.Number);
        Comparison isRising = new(Relation.Less, from.Number, to.Number);
        context.Code.If(isRising, () => context.Code.Assign(count.Number.Counter!, difference));
        return count;
    }

    private Value CounterOf(LoopCounter counter, Variables variables)
    {
        var remaining = variables[counter.Remaining].Number;
        var from = variables[counter.From].Number;
        if (counter.IsReversed)
            return context.Keep(Shape.Number, Calculate(ArithmeticOperator.Add, from, remaining));

        var fromEnd = remaining with { Offset = remaining.Offset + 1 };
        var to = variables[counter.To].Number;
        return context.Keep(Shape.Number, Calculate(ArithmeticOperator.Subtract, to, fromEnd));
    }

    /// <summary>Arithmetic whose result lies between the bounds of a <c>for</c>, and so needs no check.</summary>
    private Arithmetic Calculate(ArithmeticOperator sign, Number left, Number right) =>
        new(sign, left, right, context.Capacities.MaxNumber);
}
