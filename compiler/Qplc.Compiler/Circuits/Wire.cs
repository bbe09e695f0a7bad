namespace Qplc.Compiler.Circuits;

/// <summary>
/// A virtual qubit. It is live from the operation that introduces it until one releases or
/// renames it. In a <see cref="PlacedCircuit"/>, its id is the index of a real qubit instead.
/// </summary>
internal readonly record struct Wire(int Id)
{
    public override string ToString() => $"w{Id}";
}
