using System.Numerics;
using Qplc.Api.Workflows;
using Qplc.Runtime.States;
using Qplc.Runtime.States.Factors;
using Qplc.Runtime.States.Representations;
using Ket = System.Collections.Generic.IReadOnlyList<(string Bits, System.Numerics.Complex Amplitude)>;

namespace Qplc.Api;

/// <summary>The state of some qubits that are independent of all the others.</summary>
public sealed class QplStateFactor
{
    /// <summary>A stabiliser state with more amplitudes than this is given by its generators.</summary>
    private const int MaxAmplitudes = 1 << 22;

    private readonly Factor factor;
    private readonly Lazy<IReadOnlyList<Ket>> kets;
    private readonly Lazy<string> description;

    internal QplStateFactor(ApiCall call, Factor factor)
    {
        this.factor = factor;
        kets = call.Later(ListKets);
        description = call.Later(() => KetText.Describe(factor));
    }

    /// <summary>Its qubits, by the names that the values give them.</summary>
    public IReadOnlyList<string> Qubits => [.. KetText.Labels(factor)];

    /// <summary>
    /// Kets whose projectors |k⟩⟨k| sum to its density matrix. A term's bits are in the order of
    /// <see cref="Qubits"/>. It is empty when <see cref="Stabilisers"/> gives the state.
    /// </summary>
    /// <exception cref="QplException">Listing them is past the limit on memory.</exception>
    public IReadOnlyList<IReadOnlyList<(string Bits, Complex Amplitude)>> Kets => kets.Value;

    /// <summary>For a stabiliser state too large to list, its generators, as <c>+XZI</c>. Otherwise null.</summary>
    public IReadOnlyList<string>? Stabilisers
    {
        get
        {
            if (LargeTableau is not { } tableau)
                return null;
            return [.. KetText.Stabilisers(factor, tableau)];
        }
    }

    private Tableau? LargeTableau
    {
        get
        {
            if (factor.Representation is Tableau { Size: > MaxAmplitudes } tableau)
                return tableau;
            return null;
        }
    }

    /// <summary>The state on one line, as <c>q0 q1: 0.7071|00⟩ + 0.7071|11⟩</c>, or a summary.</summary>
    public override string ToString() => description.Value;

    private IReadOnlyList<Ket> ListKets()
    {
        if (LargeTableau is not null)
            return [];
        return [.. KetText.Kets(factor).Select(ket => ket.ToList())];
    }
}
