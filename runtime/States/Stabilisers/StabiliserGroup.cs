using Qplc.Runtime.Resources;

namespace Qplc.Runtime.States.Stabilisers;

/// <summary>
/// A group of Pauli operators, given by independent, commuting generators. Each generator has a
/// destabiliser, which anticommutes with it and with no other. That tells which generators make up an
/// element without solving equations. See Aaronson and Gottesman, "Improved simulation of stabilizer
/// circuits" (2004).
/// </summary>
internal sealed class StabiliserGroup
{
    private readonly List<Pauli> generators;
    private readonly List<Pauli> destabilisers;

    /// <summary>The group that holds only the identity.</summary>
    public StabiliserGroup()
        : this([], []) { }

    private StabiliserGroup(List<Pauli> generators, List<Pauli> destabilisers)
    {
        this.generators = generators;
        this.destabilisers = destabilisers;
    }

    public IReadOnlyList<Pauli> Generators => generators;

    public IEnumerable<(Pauli Generator, Pauli Destabiliser)> Pairs => generators.Zip(destabilisers);

    /// <summary>The inverse of <see cref="Pairs"/>.</summary>
    public static StabiliserGroup Of(IEnumerable<(Pauli Generator, Pauli Destabiliser)> pairs)
    {
        StabiliserGroup group = new();
        foreach (var (generator, destabiliser) in pairs)
        {
            group.generators.Add(generator);
            group.destabilisers.Add(destabiliser);
        }

        return group;
    }

    public StabiliserGroup Copy() => new([.. generators], [.. destabilisers]);

    /// <summary>The image under a map that keeps commutation relations.</summary>
    public StabiliserGroup Map(Converter<Pauli, Pauli> map) =>
        new(generators.ConvertAll(map), destabilisers.ConvertAll(map));

    /// <summary>
    /// Divides an operator by the generators that would make it up. The result is a scalar exactly
    /// when the operator is that scalar times an element of the group.
    /// </summary>
    public Pauli Reduce(Pauli pauli)
    {
        WorkScope.ThrowIfCancelled();
        var remainder = pauli;
        for (var i = 0; i < generators.Count; i++)
        {
            if (destabilisers[i].Anticommutes(pauli))
                remainder *= generators[i];
        }

        return remainder;
    }

    /// <summary>Measures a Hermitian operator, and keeps the part that reads +1, if any.</summary>
    public Projection Project(Pauli pauli)
    {
        var lostGenerator = KeepSubgroup(generator => !generator.Anticommutes(pauli));
        var remainder = Reduce(pauli);
        if (remainder is { IsScalar: true, Phase: 0 })
            return Projection.AlreadyFixed;
        if (remainder.IsScalar)
            return Projection.Impossible;

        AddGenerator(remainder);
        if (lostGenerator)
            return Projection.Replaced;
        return Projection.Added;
    }

    /// <summary>
    /// Shrinks to the elements that pass a test, and says whether any failed. The product of two
    /// failures must pass, so at most one generator is lost.
    /// </summary>
    public bool KeepSubgroup(Predicate<Pauli> passes)
    {
        WorkScope.ThrowIfCancelled();
        var lost = generators.FindIndex(generator => !passes(generator));
        if (lost < 0)
            return false;

        for (var i = lost + 1; i < generators.Count; i++)
        {
            if (!passes(generators[i]))
                generators[i] *= generators[lost];
        }

        generators.RemoveAt(lost);
        destabilisers.RemoveAt(lost);
        return true;
    }

    /// <summary>An operator on one qubit that anticommutes with one that is not a scalar.</summary>
    private static Pauli AnticommutingWith(Pauli pauli)
    {
        if (pauli.X.IsZero)
            return Pauli.XOn(pauli.Z.Ones().First());
        return Pauli.ZOn(pauli.X.Ones().First());
    }

    private void AddGenerator(Pauli generator)
    {
        // Make a first guess at its destabiliser commute with the old generators.
        var guess = AnticommutingWith(generator);
        var destabiliser = guess;
        for (var i = 0; i < generators.Count; i++)
        {
            if (generators[i].Anticommutes(guess))
                destabiliser *= destabilisers[i];
        }

        // Make the old destabilisers commute with the new generator.
        for (var i = 0; i < destabilisers.Count; i++)
        {
            if (destabilisers[i].Anticommutes(generator))
                destabilisers[i] *= destabiliser;
        }

        generators.Add(generator);
        destabilisers.Add(destabiliser);
    }
}
