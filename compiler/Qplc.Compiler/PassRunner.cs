using Qplc.Compiler.Options;
using Qplc.Compiler.Validation;

namespace Qplc.Compiler;

/// <summary>
/// Does what is due around every pass: it checks for cancellation, logs the time taken, and
/// validates the new circuit if <see cref="PipelineOptions.Validate"/> is on.
/// </summary>
internal sealed class PassRunner(PipelineOptions options)
{
    public Circuit Run(string name, Func<Circuit> pass)
    {
        var circuit = RunStep(name, pass);
        Validate(name, circuit);
        return circuit;
    }

    public PlacedCircuit Run(string name, Func<PlacedCircuit> pass)
    {
        var placed = RunStep(name, pass);
        Validate(name, () => CircuitValidator.Check(placed));
        return placed;
    }

    /// <summary>Runs a step that gives something other than a circuit.</summary>
    public T RunStep<T>(string name, Func<T> step)
    {
        options.Cancellation.ThrowIfCancellationRequested();
        return options.Logger.Timed(name, step);
    }

    /// <param name="name">The pass that made the circuit, which a fault is blamed on.</param>
    public void Validate(string name, Circuit circuit) =>
        Validate(name, () => CircuitValidator.Check(circuit));

    private void Validate(string name, Action check)
    {
        if (!options.Validate)
            return;

        try
        {
            check();
        }
        catch (InvalidCircuitException fault)
        {
            throw new InvalidCircuitException($"After {name}, {fault.Message}.", fault);
        }
    }
}
