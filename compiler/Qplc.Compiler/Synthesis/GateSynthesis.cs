using Qplc.Compiler.Diagnostics;
using Qplc.Language.Core;
using Qplc.Language.Gates;

namespace Qplc.Compiler.Synthesis;

/// <summary>
/// Turns any gate into standard ones, with no ancillas. The result is exact up to a global phase
/// of the whole gate, with its controls.
/// </summary>
/// <param name="keepsTwoQubitGates">As for <see cref="UnitarySynthesis"/>.</param>
internal sealed class GateSynthesis(bool keepsTwoQubitGates = false)
{
    /// <summary>The most qubits of a declared matrix. Its controls do not count.</summary>
    public const int MaxArity = 6;

    private readonly UnitarySynthesis unitaries = new(keepsTwoQubitGates);
    private readonly Dictionary<CacheKey, ImmutableArray<Apply>> loweredMatrices = [];

    /// <summary>The id of each wire in the result is a position among the application's qubits.</summary>
    public ImmutableArray<Apply> Lower(GateInstance instance)
    {
        if (instance.Definition is BuiltinGate builtin)
            return BuiltinSynthesis.Lower(builtin.Kind, instance, unitaries);

        var key = CacheKey.Of(instance);
        if (!loweredMatrices.TryGetValue(key, out var gates))
        {
            gates = LowerMatrix(instance);
            loweredMatrices[key] = gates;
        }

        return gates;
    }

    private ImmutableArray<Apply> LowerMatrix(GateInstance instance)
    {
        var definition = instance.Definition;
        if (definition.Arity > MaxArity)
            throw CompilerDiagnostics.MatrixTooWide(definition.Name, definition.Arity, MaxArity);

        var matrix = GateMatrices.Of(instance, default);
        return unitaries.Lower(matrix, [.. instance.Controls], [.. instance.Targets]);
    }

    /// <summary>A gate instance with its arrays as text, so that it compares by their contents.</summary>
    private sealed record CacheKey(
        GateDefinition Definition,
        bool IsInverse,
        string Arguments,
        string Controls,
        string Targets
    )
    {
        public static CacheKey Of(GateInstance instance)
        {
            var arguments = string.Join(',', instance.Arguments.Select(BitConverter.DoubleToInt64Bits));
            var controls = string.Join(',', instance.Controls);
            var targets = string.Join(',', instance.Targets);
            return new CacheKey(instance.Definition, instance.IsInverse, arguments, controls, targets);
        }
    }
}
