using Qplc.Compiler.Monomorphisation;
using Qplc.Compiler.Tests.Specialisation;
using Qplc.Language.Core;

namespace Qplc.Compiler.Tests.Monomorphisation;

public class MonomorphiserTests
{
    /// <summary>The program never calls <c>toss</c>, so that gets no instance.</summary>
    [Fact]
    public void EachListOfTypeArgumentsGetsOneInstance()
    {
        TestProgram program = new("proc id<A> :: x : A -> y : A { y = x } a = id(tt); b = id(3); c = id(ff)");
        var instances = Monomorphiser.Run(program.Core).Procedures.Values;
        Assert.Equal([QplType.Bit, QplType.Nat], instances.Select(instance => instance.Input.Type));
    }
}
