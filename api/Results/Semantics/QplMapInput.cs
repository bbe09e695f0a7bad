using Qplc.Runtime.Denotation;

namespace Qplc.Api;

/// <summary>What a procedure does on one input value. Probabilities are for maximally mixed qubits.</summary>
public sealed class QplMapInput
{
    private readonly MapColumn column;

    internal QplMapInput(MapColumn column, QplPicture picture)
    {
        this.column = column;
        Blocks = [.. column.Blocks.Select(block => new QplMapBlock(block, picture))];
    }

    /// <summary>The input value, in source syntax.</summary>
    public string Value => column.Value;

    /// <summary>How many qubits it holds.</summary>
    public int Qubits => column.Qubits;

    /// <summary>A block for each output value that it can give, the likeliest first.</summary>
    public IReadOnlyList<QplMapBlock> Blocks { get; }

    /// <summary>The probability of meeting <c>abort</c>.</summary>
    public double Abort => column.Lost.Abort;

    /// <summary>The probability of never ending.</summary>
    public double Diverge => column.Lost.Diverge;

    /// <summary>The probability that was still running when the computation stopped.</summary>
    public double Unresolved => column.Lost.Unresolved;
}
