using Qplc.Compiler.Heuristics;
using Qplc.Compiler.Options;
using Qplc.Compiler.Specialisation.State;
using Qplc.Compiler.Synthesis;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Gates;
using Qplc.Language.Text;

namespace Qplc.Compiler.Specialisation.Gates;

/// <summary>Turns a gate of the source into standard gates, once its angles are known.</summary>
internal sealed class GateLowering(SpecialisationContext context)
{
    private readonly GateSynthesis synthesis = new(
        keepsTwoQubitGates: context.Options.Level == OptimisationLevel.Device
    );

    /// <summary>The standard gates, in which wire i stands for the gate's i-th qubit.</summary>
    /// <param name="valueOf">Gives each number that the angles read.</param>
    public ImmutableArray<Apply> Lower(Unitary unitary, Func<Variable, double> valueOf)
    {
        var gates = ImmutableArray.CreateBuilder<Apply>(1);
        foreach (var instance in GateExpansion.Expand(unitary.Gate, valueOf, unitary.Span))
            gates.AddRange(Lower(instance, unitary.Span));
        return gates.DrainToImmutable();
    }

    public ImmutableArray<Apply> Lower(GateInstance instance, SourceSpan span)
    {
        context.ConsumeFuel(Thresholds.GateFuel);
        try
        {
            return ImmutableArray.CreateRange(
                synthesis.Lower(instance),
                static (gate, at) => gate with { Span = at },
                span
            );
        }
        catch (DiagnosticException failure) when (failure.Diagnostic.Span.Source is null)
        {
            // Synthesis does not know where the gate is applied.
            throw new DiagnosticException(failure.Diagnostic with { Span = span });
        }
    }

    /// <summary>
    /// Puts one of the gates from either method on the wires of the qubits.
    /// </summary>
    public Apply Place(Apply gate, ImmutableArray<Wire> qubits)
    {
        context.ConsumeFuel(Thresholds.GateFuel);
        var wires = ImmutableArray.CreateRange(gate.Wires, static (wire, all) => all[wire.Id], qubits);
        return gate with { Wires = wires };
    }
}
