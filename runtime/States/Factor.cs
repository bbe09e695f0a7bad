using Qplc.Runtime.Kernels;
using Qplc.Runtime.States.Forms;

namespace Qplc.Runtime.States;

/// <summary>A state of some labelled qubits, independent of all others. Qubit number i of the list is position i of the form.</summary>
internal sealed class Factor(List<int> qubits, Form form)
{
    /// <summary>The label of a discarded qubit that is still stored, because tracing it out of a large form can wait.</summary>
    public const int Hidden = int.MinValue;

    public List<int> Qubits { get; } = qubits;

    public Form Form { get; set; } = form;

    /// <summary>The token of the one state that may change this factor in place.</summary>
    public object? Owner { get; init; }

    /// <summary>No other factor has the same form, so its owner may change that in place too.</summary>
    public bool OwnsForm { get; set; }

    public bool HasHidden { get; set; }

    /// <summary>May share its form with a lone argument.</summary>
    public static Factor Product(IEnumerable<Factor> factors)
    {
        var all = factors.OrderByDescending(factor => factor.Qubits.Count).ToList();
        var forms = all.Select(factor => factor.Form);
        return new(
            [.. all.SelectMany(factor => factor.Qubits)],
            forms.Aggregate((low, high) => FormChoice.Product(low, high))
        );
    }

    /// <summary>The form with the same qubits in another order.</summary>
    public Form InOrder(List<int> order)
    {
        if (order.SequenceEqual(Qubits))
            return Form;
        var positions = Qubits.Index().ToDictionary(qubit => qubit.Item, qubit => qubit.Index);
        return Form.Reduced([.. order.Select(qubit => positions[qubit])]);
    }

    public List<int> QubitsBesides(int[] positions) =>
        [.. IndexMap.Others(positions, Qubits.Count).Select(position => Qubits[position])];
}
