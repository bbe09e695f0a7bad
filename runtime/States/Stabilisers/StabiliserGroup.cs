namespace Qplc.Runtime.States.Stabilisers;

/// <summary>What it takes for a state to be fixed by one more operator.</summary>
internal enum Projection
{
    AlreadyFixed,
    Impossible,

    /// <summary>An even chance, which costs a generator that anticommutes.</summary>
    Replaced,

    /// <summary>An even chance, which makes a mixed state purer.</summary>
    Added,
}

/// <summary>
/// Independent, commuting generators. Each has a dual that anticommutes with it and with no other, which tells whether it is a factor of
/// a given element without solving equations.
/// </summary>
internal sealed class StabiliserGroup(List<Pauli> generators, List<Pauli> duals)
{
    public IReadOnlyList<Pauli> Generators => generators;

    public StabiliserGroup Select(Converter<Pauli, Pauli> change) =>
        new(generators.ConvertAll(change), duals.ConvertAll(change));

    public StabiliserGroup Copy() => new([.. generators], [.. duals]);

    /// <summary>With the generators of a group on other qubits.</summary>
    public StabiliserGroup With(StabiliserGroup other) =>
        new([.. generators, .. other.Generators], [.. duals, .. other.Duals()]);

    /// <summary>A scalar exactly when the operator is in the group up to that scalar.</summary>
    public Pauli Remainder(Pauli pauli)
    {
        var rest = pauli;
        for (var i = 0; i < generators.Count; i++)
        {
            if (duals[i].Anticommutes(pauli))
                rest *= generators[i];
        }

        return rest;
    }

    /// <summary>Measures a Hermitian operator, and keeps the part that reads +1.</summary>
    public Projection Project(Pauli pauli)
    {
        var replaced = Keep(generator => !generator.Anticommutes(pauli));
        var rest = Remainder(pauli);
        if (rest.IsScalar)
            return rest.Phase == 0 ? Projection.AlreadyFixed : Projection.Impossible;

        // The old duals repair a first guess at the new one, which then repairs them.
        var dual = rest.X.IsZero ? Pauli.XOn(rest.Z.Ones().First()) : Pauli.ZOn(rest.X.Ones().First());
        var guess = dual;
        for (var i = 0; i < generators.Count; i++)
        {
            if (generators[i].Anticommutes(guess))
                dual *= duals[i];
        }

        for (var i = 0; i < duals.Count; i++)
        {
            if (duals[i].Anticommutes(rest))
                duals[i] *= dual;
        }

        generators.Add(rest);
        duals.Add(dual);
        return replaced ? Projection.Replaced : Projection.Added;
    }

    /// <summary>Shrinks to the subgroup that passes a test, which a product of two failures must pass. False if all of it does.</summary>
    public bool Keep(Predicate<Pauli> passes)
    {
        var first = generators.FindIndex(generator => !passes(generator));
        if (first < 0)
            return false;
        for (var i = first + 1; i < generators.Count; i++)
        {
            if (!passes(generators[i]))
                generators[i] *= generators[first];
        }

        generators.RemoveAt(first);
        duals.RemoveAt(first);
        return true;
    }

    private List<Pauli> Duals() => duals;
}
