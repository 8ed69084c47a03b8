// Declaring parameters. To add a key, add a field to its struct and a row to that struct's `describe`.
#pragma once

#include <initializer_list>
#include <optional>

#include "sim/scene/scene.hpp"

namespace wavetank {

/// Refines the row just added. Without `range`, a number may be anything up to a million either way.
class Row {
public:
    explicit Row(Parameter& parameter) : parameter_(&parameter) {}

    /// What is accepted; the slider offers all of it until `slider` narrows that.
    Row range(double low, double high) const;
    Row slider(double low, double high) const;
    Row log_slider(double low, double high) const;
    Row restarts(bool whether = true) const;
    Row applies(bool whether) const;

private:
    Parameter* parameter_;
};

/// Collects the parameters of one item, in the order of files and panels. All text must be literal.
class Table {
public:
    using Text = const char*;
    using Names = std::initializer_list<Text>;

    Row flag(Text key, bool& field, Text help);
    Row number(Text key, double& field, Text unit, Text help);
    Row number(Text key, std::optional<double>& field, Text unit, Text help);
    Row number(Text key, int& field, Text unit, Text help);
    Row vector(Text key, Vec4& field, Text unit, Text help);
    Row vector(Text key, std::optional<Vec4>& field, Text unit, Text help);
    Row color(Text key, Vec4& field, Text help);
    Row text(Text key, std::string& field, Text help);
    /// A path, which saving rebases and states carry along.
    Row file(Text key, std::string& field, Text help);
    /// Rows of `per_row` points each.
    Row points(Text key, std::vector<Vec4>& field, int per_row, Text help);
    /// `set` throws InputError, and changes nothing, if it does not like the rows.
    Row rows(Text key, std::function<Value()> get, std::function<void(const Value&)> set, Text help);
    /// `names` are in the order of the enumerators, which count from 0.
    template <class Enum>
    Row choice(Text key, Enum& field, Names names, Text help) {
        static_assert(sizeof(Enum) == sizeof(int));
        return choice_at(key, &field, names, help);
    }
    Row add(Parameter parameter);

    /// Marks all rows from now on, until it is called again.
    void rows_restart(bool whether) { restarting_ = whether; }
    Parameters take() { return std::move(parameters_); }

private:
    Row choice_at(Text key, void* field, Names names, Text help);

    Parameters parameters_;
    bool restarting_ = false;
};

// Keys that several sections share.
void describe_name(Table& table, std::string& name);
void describe_place(Table& table, Placed& placed, bool turns = true);
void describe_shape(Table& table, ShapeDef& shape, bool used = true);
enum class MaterialUse { fluid, emitter, solid };
void describe_material(Table& table, Material& material, MaterialUse use);
Row describe_temperature(Table& table, double& temperature);

void describe(Table& table, SimulationDef& simulation);
void describe(Table& table, FoamDef& foam);
void describe(Table& table, FluidDef& fluid);
void describe(Table& table, EmitterDef& emitter);
void describe(Table& table, DrainDef& drain);
void describe(Table& table, WavemakerDef& wavemaker);
void describe(Table& table, AbsorberDef& absorber);
void describe(Table& table, DyeDef& dye);
void describe(Table& table, FlatDef& flat);
void describe(Table& table, BodyDef& body);
void describe(Table& table, JointDef& joint);
void describe(Table& table, SolidDef& solid);
void describe(Table& table, ClothDef& cloth);
void describe(Table& table, HeaterDef& heater);
void describe(Table& table, CameraDef& camera);
void describe(Table& table, RenderDef& render);
void describe(Table& table, FilmDef& film);
void describe(Table& table, FilmKeyDef& key);
void describe(Table& table, CaptionDef& caption);
void describe(Table& table, ProbeDef& probe);
void describe(Table& table, EventDef& event);
void describe(Table& table, HandDef& hand);
void describe(Table& table, LessonDef& lesson);
void describe(Table& table, TrialDef& trial);
void describe(Table& table, StepDef& step);
void describe(Table& table, PlotDef& plot);
void describe(Table& table, Scene& scene);

}  // namespace wavetank
