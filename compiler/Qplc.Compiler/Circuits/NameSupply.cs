namespace Qplc.Compiler.Circuits;

/// <summary>Makes wires and registers that are new to one compilation.</summary>
internal sealed class NameSupply
{
    private int wires;
    private int registers;

    public Wire NewWire() => new(wires++);

    public Register NewFlag(string hint) => new(registers++, hint, isFlag: true, max: 1);

    public Register NewCounter(string hint, long max) => new(registers++, hint, isFlag: false, max);

    public Register NewLike(Register register) =>
        new(registers++, register.Hint, register.IsFlag, register.Max);
}
