namespace Qplc.Compiler.Pooling;

/// <summary>
/// A <c>def</c> sees only the qubits that it is passed, so the pool is used in the main body alone.
/// This finds the routines that must be inlined for that.
/// </summary>
internal sealed class PooledRoutines
{
    public PooledRoutines(Circuit circuit, PoolScope scope)
    {
        Dictionary<Routine, PooledWires> routines = [];
        foreach (var routine in circuit.Body.Routines())
        {
            routines[routine] = new PooledWires(routine.Inputs, routine.Body, scope, routines);
            if (!routines[routine].IsEmpty)
                ToInline.Add(routine);
            AddIfItCallsOne(routine);
        }

        InMain = new PooledWires(circuit.Inputs, circuit.Body, scope, routines);
        foreach (var call in circuit.Body.Descendants().OfType<Invoke>())
        {
            if (call.OwnWires().Any(InMain.Contains))
                ToInline.Add(call.Routine);
        }
    }

    /// <summary>Once these are inlined, the calls that they made may have to be too.</summary>
    public HashSet<Routine> ToInline { get; } = [];

    public PooledWires InMain { get; }

    /// <summary>A routine that is kept must not get the body of one that uses the pool.</summary>
    private void AddIfItCallsOne(Routine routine)
    {
        var calls = routine.Body.Descendants().OfType<Invoke>();
        if (calls.Any(call => ToInline.Contains(call.Routine)))
            ToInline.Add(routine);
    }
}
