namespace Qplc.Compiler.Circuits;

/// <summary>Makes fresh wires and registers. All stages of one compilation share it.</summary>
internal sealed class NameSupply
{
    private int wireCount;
    private int registerCount;

    public Wire NewWire() => new(wireCount++);

    public Register NewFlag(string hint) => NewRegister(hint, isFlag: true, max: 1);

    public Register NewCounter(string hint, long max) => NewRegister(hint, isFlag: false, max);

    public Register NewFloat(string hint) =>
        new(registerCount++, hint, isFlag: false, max: 0) { IsFloat = true };

    public Register NewLike(Register model)
    {
        if (model.IsFloat)
            return NewFloat(model.Hint);
        return NewRegister(model.Hint, model.IsFlag, model.Max);
    }

    private Register NewRegister(string hint, bool isFlag, long max) =>
        new(registerCount++, hint, isFlag, max);
}
