# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/stnlcd-icons.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Icons on passive-matrix LCD glass

maintainers:
  - The stnlcd developers <maintainers@users.noreply.stnlcd.example>

description:
  The symbols beside the dots, each of which is an LED. The controller's binding
  says how they are numbered.

properties:
  '#address-cells':
    const: 1

  '#size-cells':
    const: 0

patternProperties:
  '^led@[0-9a-f]+$':
    $ref: /schemas/leds/common.yaml#
    unevaluatedProperties: false

    properties:
      reg:
        maxItems: 1

      default-state:
        enum: [off, on]

    required:
      - reg

required:
  - '#address-cells'
  - '#size-cells'

additionalProperties: false
