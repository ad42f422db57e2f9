"""Django REST Framework with drf-spectacular, in one file. The argument is the port."""
import secrets
import sys

import django
from django.conf import settings

settings.configure(
    SECRET_KEY="test",
    ALLOWED_HOSTS=["127.0.0.1"],
    ROOT_URLCONF=__name__,
    DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": ":memory:"}},
    REST_FRAMEWORK={
        "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
        "DEFAULT_AUTHENTICATION_CLASSES": [],
        "UNAUTHENTICATED_USER": None,
    },
)
django.setup()

from wsgiref.simple_server import make_server

from django.core.wsgi import get_wsgi_application
from django.db import connection, models
from django.http import JsonResponse
from django.urls import path
from drf_spectacular.views import SpectacularJSONAPIView
from rest_framework import routers, serializers, viewsets


class Order(models.Model):
    id = models.CharField(primary_key=True, max_length=64, default=secrets.token_hex, editable=False)
    name = models.CharField(max_length=100)
    secret = models.CharField(max_length=100)
    priority = models.IntegerField(default=3)
    status = models.CharField(max_length=4, choices=[("open", "Open"), ("paid", "Paid")], default="open")
    address = models.JSONField(null=True)
    tags = models.JSONField(default=list)

    class Meta:
        app_label = "orders"


class AddressSerializer(serializers.Serializer):
    city = serializers.CharField()


class OrderSerializer(serializers.ModelSerializer):
    priority = serializers.IntegerField(default=3)
    address = AddressSerializer(required=False)
    tags = serializers.ListField(child=serializers.CharField(), required=False)

    class Meta:
        model = Order
        fields = "__all__"
        extra_kwargs = {"secret": {"write_only": True}}


class OrderViewSet(viewsets.ModelViewSet):
    queryset = Order.objects.all()
    serializer_class = OrderSerializer


router = routers.SimpleRouter(trailing_slash=False)
router.register("orders", OrderViewSet)
urlpatterns = [
    *router.urls,
    path("openapi.json", SpectacularJSONAPIView.as_view()),
    path("stored/<id>", lambda request, id: JsonResponse(Order.objects.values().get(id=id))),
]

with connection.schema_editor() as editor:
    editor.create_model(Order)
make_server("127.0.0.1", int(sys.argv[1]), get_wsgi_application()).serve_forever()
