using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Gates;

namespace Qplc.Compiler.Synthesis;

/// <summary>Turns any gate into standard ones, with no ancillas, exact up to a global phase of the whole.</summary>
internal sealed class GateSynthesis
{
    /// <summary>The most qubits of a declared matrix. Its controls do not count.</summary>
    public const int MaxArity = 6;

    private const int TooWide = 1400;

    private readonly Dictionary<(GateDefinition Definition, string Use), ImmutableArray<Apply>> matrices = [];

    /// <summary>The id of each wire in the result is a position among the application's qubits.</summary>
    public ImmutableArray<Apply> Lower(GateInstance instance)
    {
        if (instance.Definition is BuiltinGate builtin)
        {
            return BuiltinSynthesis.Lower(builtin.Kind, instance);
        }

        var arguments = string.Join(',', instance.Arguments.Select(BitConverter.DoubleToInt64Bits));
        var use =
            $"{instance.IsInverse} {arguments} {string.Join(',', instance.Controls)} {string.Join(',', instance.Targets)}";
        if (!matrices.TryGetValue((instance.Definition, use), out var gates))
        {
            matrices[(instance.Definition, use)] = gates = LowerMatrix(instance);
        }

        return gates;
    }

    private static ImmutableArray<Apply> LowerMatrix(GateInstance instance)
    {
        var (name, _, arity) = instance.Definition;
        if (arity > MaxArity)
        {
            var message =
                $"the matrix of '{name}' is on {arity} qubits, and the largest that can be compiled is on {MaxArity}";
            throw new DiagnosticException(
                new Diagnostic(Severity.Limit, TooWide, default, message)
                {
                    Help =
                        "declare the gate as a sequence of smaller ones, or use 'ctrl' for qubits that only control it",
                }
            );
        }

        var sequence = new GateSequence();
        sequence.AddUnitary(
            GateMatrices.Of(instance, default),
            [.. instance.Controls],
            [.. instance.Targets]
        );
        return sequence.Finish();
    }
}
