# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/stnlcd-132x65.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Glass and bus of the 132x65 controllers with the uPD16682A's commands

maintainers:
  - The stnlcd developers <maintainers@users.noreply.stnlcd.example>

properties:
  data-gpios:
    minItems: 8

  panel-timing:
    type: object
    properties:
      hactive:
        maximum: 264
      vactive:
        maximum: 65
      hback-porch:
        items:
          - maximum: 263
      vback-porch:
        items:
          - maximum: 64

  icons:
    description:
      The dots of COMS by their column, if the glass ends before that row. The
      icon after the last column, 132 without a slave, is the static indicator
      on a chip that has one.
    $ref: stnlcd-icons.yaml#
    patternProperties:
      '^led@':
        type: object
        properties:
          reg:
            maximum: 264

if:
  properties:
    cs-gpios:
      maxItems: 1
    select-gpios:
      maxItems: 1
then:
  properties:
    panel-timing:
      properties:
        hactive:
          maximum: 132
        hback-porch:
          items:
            - maximum: 131
    icons:
      patternProperties:
        '^led@':
          properties:
            reg:
              maximum: 132

additionalProperties: true
