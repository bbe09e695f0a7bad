using System.Diagnostics;
using Qplc.Language.Support;
using Qplc.Verifier.Liveness;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Lookahead;

/// <summary>
/// The cells of a run along one <see cref="Transition"/>. A value may be unknown, and the transition
/// is told which slots each jump, index and new value depends on.
/// </summary>
internal sealed class AbstractMemory(FileFacts file, Transition transition, Choices choices) : Memory
{
    /// <summary>Each guess doubles the number of transitions. After this many, bits stay unknown.</summary>
    private const int MaxGuesses = 6;

    private WordMap values = transition.Source.Example.Values;
    private CellSet unknown = transition.Source.Example.Unknown;

    public Frame Frame { get; set; } = transition.Source.Example.Frame;

    /// <summary>The slots at the start that the expression in hand has depended on so far.</summary>
    public CellSet Sources { get; private set; }

    /// <summary>Whether an unknown bit that is read is tried with both values.</summary>
    public bool Guesses { get; set; } = true;

    public override long this[int cell]
    {
        get => values[Frame.Offset + cell];
        set => values = values.With(Frame.Offset + cell, value);
    }

    public override void Erase(int cell) => Store(Frame.Offset + cell, 0, CellSet.Empty);

    public ControlState StateAt(int position) => new(Frame, position, values, unknown);

    /// <summary>Ends the expression in hand, and returns its <see cref="Sources"/>.</summary>
    public CellSet TakeSources()
    {
        var taken = Sources;
        Sources = CellSet.Empty;
        return taken;
    }

    /// <summary>Ends the expression in hand, whose value matters.</summary>
    public void Use() => transition.Uses = transition.Uses.Union(TakeSources());

    /// <summary>Ends the expression in hand, which decides what happens next.</summary>
    public void Steer() => transition.Steers.AddRange(TakeSources().Members());

    /// <summary>Adds a slot to the expression in hand, and returns its value if that is known.</summary>
    public long? Fetch(int slot)
    {
        if (transition.Origins.TryGetValue(slot, out var origins))
        {
            Sources = Sources.Union(origins);
        }
        else
        {
            Sources = Sources.With(slot);
            transition.Reads = transition.Reads.With(slot);
        }

        if (unknown.Contains(slot))
            return null;
        return values[slot];
    }

    /// <summary>Like <see cref="Fetch"/>, but it may guess the value.</summary>
    public long? FetchBit(int slot)
    {
        if (Fetch(slot) is { } known)
            return known;
        if (!Guesses || choices.Count >= MaxGuesses)
            return null;

        var guess = Convert.ToInt64(choices.Choose());
        values = values.With(slot, guess);
        unknown = unknown.Without(slot);
        return guess;
    }

    public void Store(int slot, long? word, CellSet origins)
    {
        transition.Origins[slot] = origins;
        values = values.With(slot, word ?? 0);
        if (word is null)
            unknown = unknown.With(slot);
        else
            unknown = unknown.Without(slot);
    }

    public void Store(QasmType type, int[] cells, Scalar? value, CellSet origins)
    {
        if (value is not { } known)
        {
            foreach (var cell in cells)
                Store(Frame.Offset + cell, null, origins);
            return;
        }

        Write(type, cells, known);
        foreach (var cell in cells)
            Store(Frame.Offset + cell, this[cell], origins);
    }

    /// <summary>The cell that an address names. Its indices steer the run.</summary>
    /// <exception cref="UnknownIndexException">It could be any cell.</exception>
    public int Find(Address address)
    {
        while (address is IndexedAddress indexed)
        {
            file.WidestIndex = Math.Max(file.WidestIndex, indexed.Candidates.Length);
            var index = Decide(indexed.Index) ?? throw new UnknownIndexException();
            address = indexed.Candidates[(int)index.Integer];
        }

        return ((FixedAddress)address).Cell;
    }

    public int[] Find(Address[] addresses) => Array.ConvertAll(addresses, Find);

    /// <summary>A condition steers the run. One that is unknown is tried both ways.</summary>
    public bool Holds(Expression condition) => Decide(condition)?.IsTrue ?? choices.Choose();

    /// <summary>Adds an expression to the one in hand, and returns its value if that is known.</summary>
    public Scalar? Estimate(Expression expression)
    {
        switch (expression)
        {
            case Constant constant:
                return constant.Value;
            case var _ when DeepStack.IsLow:
                return DeepStack.Continue(Estimate, expression);
            case Load load:
                return EstimateLoad(load);
            case Unary unary:
                if (Estimate(unary.Operand) is { } operand)
                    return unary.Apply(operand);
                return null;
            case Binary binary:
                var left = Estimate(binary.Left);
                if (Estimate(binary.Right) is { } right && left is not null)
                    return binary.Apply(left.Value, right);
                return null;
            case ShortCircuit logic:
                if (Holds(logic.Left) == logic.DecidingValue)
                    return Scalar.Of(logic.DecidingValue);
                return Estimate(logic.Right);
            default:
                throw new UnreachableException();
        }
    }

    /// <summary>Evaluates an expression that steers, apart from the one in hand.</summary>
    private Scalar? Decide(Expression expression)
    {
        var outer = TakeSources();
        var guessed = Guesses;
        Guesses = true;
        var value = Estimate(expression);
        Steer();
        Sources = outer;
        Guesses = guessed;
        return value;
    }

    private Scalar? EstimateLoad(Load load)
    {
        var cells = Find(load.Cells);
        var holdsBits = load.Type.Kind is TypeKind.Bit or TypeKind.Bool;
        var isKnown = true;
        foreach (var cell in cells)
        {
            var slot = Frame.Offset + cell;
            var word = holdsBits ? FetchBit(slot) : Fetch(slot);
            isKnown &= word is not null;
        }

        if (!isKnown)
            return null;
        return Read(load.Type, cells);
    }
}
