using EBayes.Compiled;
using EBayes.Generators.Algebra;
using EBayes.Generators.Emit.Formulas;

namespace EBayes.Generators.Tests.Frontend;

public class NumericsTests
{
    [Fact]
    public void Every_function_that_is_printed_over_doubles_exists()
    {
        CSharpPrinter printer = new(generic: false);

        // A distribution's hazard is written only for lanes.
        Function[] inHazards = [Function.LogExpRel, Function.LogNormalHazard, Function.LogGammaHazard];
        Function[] replaced = [Function.Expectation, Function.LifeSurvival, Function.LifeCdf, Function.LifePdf, Function.LifeHazard];
        Assert.All(Enum.GetValues<Function>().Except([Function.IfNegative, .. replaced, .. inHazards]), function =>
        {
            string[] call = printer.Write(new Call(function, [new Variable("x")])).Split('.', '(');
            Type owner = new[] { typeof(Math), typeof(Special), typeof(Numerics) }.Single(type => type.Name == call[0]);
            Assert.Contains(owner.GetMethods(), method => method.Name == call[1]);
        });
    }
}
